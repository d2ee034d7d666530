#include <set>

#include "map/name_keys.h"
#include "model/money_words.h"
#include "model/patterns.h"
#include "model/unit_types.h"
#include "model/visits.h"
#include "output/accounts.h"
#include "output/change_records.h"
#include "output/diary_records.h"
#include "output/geojson.h"
#include "output/icalendar.h"
#include "output/place_records.h"
#include "output/repeating_calendar.h"
#include "output/result_json.h"
#include "output/result_sheets.h"
#include "output/stop_list.h"
#include "output/stop_records.h"
#include "output/workbook.h"
#include "report/page.h"
#include "report/result_files.h"
#include "report/summary.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// More would swell the page and change no histogram, so evenly spaced ranks stand for them.
std::vector<double> costs_to_draw(std::vector<double> costs) {
  constexpr int kMost = 20'000;
  if (length(costs) <= kMost) return costs;
  std::ranges::sort(costs);
  std::vector<double> kept;
  for (std::size_t rank = 0; rank < kMost; ++rank)
    kept.push_back(costs[rank * (costs.size() - 1) / (kMost - 1)]);
  return kept;
}

OrderedJson current_data(const Input& input, const PricedPlan& priced) {
  const Problem& problem = input.problem;
  const Plan& current = priced.plan;
  std::vector<int> visits(problem.sites.size());
  OrderedJson data = as_json(problem, current, priced.evaluation, input.money);
  for (const Unit& unit : current.units) {
    for (const int site : unit.stops) {
      if (site != kNotServing) ++visits[site];
    }
  }
  data["units"] = current.units.size();
  data["visits"] = visits;
  return data;
}

OrderedJson forecast_data(const Problem& problem, const ForecastView& view) {
  const auto band = [](const Outlook::Range& range) {
    return OrderedJson{{"mean", range.mean}, {"low", range.low}, {"high", range.high}};
  };
  OrderedJson data = {{"dates", view.dates},
                      {"history", view.history},
                      {"total", band(view.total)},
                      {"history_by_period", view.history_by_period},
                      {"guesses", OrderedJson::array()}};
  for (const Outlook::Range& range : view.by_period) data["by_period"].push_back(band(range));
  for (const Customer& customer : problem.customers) {
    if (customer.guess)
      data["guesses"].push_back(OrderedJson::array({customer.label(), *customer.guess}));
  }
  return data;
}

/// The sentences and the lines of account that the summary has too.
OrderedJson words_data(const PlanView& view, const OrderedJson& result) {
  const Input& input = view.input;
  OrderedJson words = {
      {"headline", headline_of(input, view.plan, view.evaluation)},
      {"standard", standard_in_words(input, equity_of(input.problem, view.breakdown.places))},
      {"fairness", fairness_in_words(input, view.breakdown)},
      {"reach", reach_in_words(input)},
      {"money", OrderedJson::array()},
      {"objective", OrderedJson::array()}};
  for (const auto& [name, value] : money_by_part(input.problem, view.plan, view.evaluation))
    words["money"].push_back({{"name", name}, {"value", value}});
  for (const auto& [name, value] : objective_by_part(input.money, view.evaluation))
    words["objective"].push_back({{"name", name}, {"value", value}});
  if (result.contains("lower_bound"))
    words["proof"] = proof_in_words(input, view.evaluation, result["lower_bound"]);
  if (view.current)
    words["against"] = against_in_words(input.money, view.evaluation, view.current->evaluation);
  return words;
}

OrderedJson plan_page_data(const PlanView& view) {
  const Problem& problem = view.input.problem;
  const Score& scored = view.breakdown.score;
  OrderedJson data = map_data(view.input, view.plan, scored);
  data["kind"] = "plan";
  data["model"] = describe_model(problem, view.evaluation.model);
  for (int at = 0; at < length(view.plan.units); ++at)
    data["routes"][at]["capacity"] = capacity_of(problem.fleet, view.plan.units[at]);
  data["has_clock"] = view.input.timetable.length > 0;
  data["scored_on"] = describe_basis(scored, view.input.timetable.horizon);
  data["costs"] = costs_to_draw(scored.outcomes.costs);
  data["mean_cost"] = scored.outcomes.mean();
  data["dates"] = view.breakdown.dates;
  data["cost_at_highest"] = view.breakdown.cost_at_highest;
  data["result"] = OrderedJson::parse(view.json());
  data["result"].erase("score");
  data["result"].erase("statistics");
  data["words"] = words_data(view, data["result"]);
  if (problem.rules.budget) data["budget"] = *problem.rules.budget;
  if (view.breakdown.forecast) data["forecast"] = forecast_data(problem, *view.breakdown.forecast);
  if (view.current) data["current"] = current_data(view.input, *view.current);
  return data;
}

/// A name is the user's text, so only its plain letters reach a file's name.
void add_calendar(FileMakers& files, std::string_view kind, const std::string& label,
                  std::function<std::string()> make) {
  std::string name = (kind == "stop" ? map::unaccented(label) : lower_case(label)).substr(0, 40);
  std::ranges::replace_if(
      name, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); }, '-');
  const std::string stem = fmt::format("{}/{}-{}", kCalendarFolder, kind, name);
  std::string path = stem + ".ics";
  for (int copy = 2; files.contains(path); ++copy) path = fmt::format("{}_{}.ics", stem, copy);
  files[path] = std::move(make);
}

// RFC 5545 forbids a calendar with no event.
void add_calendars(FileMakers& files, const Input& input, const Plan& plan, Minutes start) {
  for (const Unit& unit : plan.units) {
    if (!is_idle(unit))
      add_calendar(files, "unit", unit.id,
                   [&input, &unit, start] { return to_icalendar(input, unit, start); });
  }
}

void add_dates(FileMakers& files, const Input& input, const Plan& plan, const Diary& diary) {
  files[kExpectedFile] = [&] { return layout_json(promise_json(diary)); };
  if (has_stop_list(input.timetable))
    files[kStopsFile] = [&] { return to_csv(dated_stop_list_sheet(input, plan, diary)); };
  files["dates.csv"] = [&] { return to_csv(dates_sheet(diary)); };
  std::set<int> units;
  std::set<int> sites;
  for (const DatedVisit& visit : diary.visits) {
    if (visit.status == DatedVisit::kCancelled) continue;
    units.insert(visit.slot.unit);
    sites.insert(visit.slot.site);
  }
  for (const int unit : units)
    add_calendar(files, "unit", diary.units[unit],
                 [&, unit] { return calendar_of_unit(input, diary, unit); });
  for (const int site : sites)
    add_calendar(files, "stop", diary.stops[site].place.label(),
                 [&, site] { return calendar_of_stop(input, diary, site); });
}

Sheet stops_sheet(const PlanView& view) {
  const PricedPlan& current = view.current.value();
  return stop_changes_sheet(view.input, current.plan, view.plan, current.stops);
}

[[maybe_unused]] std::vector<Sheet> workbook_sheets(const PlanView& view) {
  const Problem& problem = view.input.problem;
  std::vector sheets = {schedule_sheet(problem, view.plan), timetable_sheet(problem, view.plan),
                        service_sheet(problem, view.breakdown.places),
                        costs_sheet(view.input, view.plan, view.evaluation),
                        groups_sheet(equity_of(problem, view.breakdown.places))};
  if (has_stop_list(view.input.timetable)) sheets.push_back(stop_list_sheet(view.input, view.plan));
  if (!view.current) return sheets;
  sheets.push_back(changes_sheet(view.input, view.current->changes));
  if (is_regular(problem)) sheets.push_back(stops_sheet(view));
  return sheets;
}

}  // namespace

FileMakers list_files(const PlanView& view, const std::string& command) {
  const Problem& problem = view.input.problem;
  const Plan& plan = view.plan;
  const std::vector<PlaceService>& places = view.breakdown.places;
  const Score& score = view.breakdown.score;
  FileMakers files = {{"plan.json", view.json}};
  files["report.html"] = [=] { return render_page(plan_page_data(view), view.input, command); };
  files["schedule.csv"] = [&] { return to_csv(schedule_sheet(problem, plan)); };
  files["service.csv"] = [&] { return to_csv(service_sheet(problem, places)); };
  files["groups.csv"] = [&] { return to_csv(groups_sheet(equity_of(problem, places))); };
  files["unserved.csv"] = [&score, view] { return to_csv(unserved_sheet(view.input, score)); };
  files["load.csv"] = [&] { return to_csv(load_sheet(problem, plan, score)); };
  files["outcomes.csv"] = [&] { return to_csv(outcomes_sheet(score)); };
#ifndef WAYSTOP_NO_WORKBOOK
  files["plan.xlsx"] = [view] { return to_workbook(workbook_sheets(view)); };
#endif
  if (has_stop_list(view.input.timetable))
    files["planned_stops.csv"] = [view] { return to_csv(stop_list_sheet(view.input, view.plan)); };
  if (view.current) {
    if (is_regular(problem) || problem.rules.moves)
      files["stop_changes.csv"] = [view] { return to_csv(stops_sheet(view)); };
    files["changes.csv"] = [view, &changes = view.current->changes] {
      return to_csv(changes_sheet(view.input, changes));
    };
  }
  if (std::ranges::any_of(problem.sites, [](const Site& site) { return site.lat.has_value(); }))
    files["plan.geojson"] = [&] { return to_geojson(problem, plan); };
  if (view.breakdown.dated) add_dates(files, view.input, plan, view.breakdown.dated->diary);
  if (view.first_day) add_calendars(files, view.input, plan, *view.first_day);
  return files;
}

}  // namespace waystop
