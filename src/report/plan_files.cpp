#include <cctype>

#include "model/demand_summary.h"
#include "model/history.h"
#include "output/geojson.h"
#include "output/icalendar.h"
#include "output/result_json.h"
#include "output/result_sheets.h"
#include "output/workbook.h"
#include "report/page.h"
#include "report/result_files.h"
#include "report/summary.h"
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

OrderedJson current_data(const Problem& problem, const Plan& current, const Model& model) {
  std::vector<int> visits(problem.sites.size());
  OrderedJson data = as_json(problem, current, evaluate(problem, current, model));
  for (const Unit& unit : current.units) {
    for (const int site : unit.stops) {
      if (site != kNotServing) ++visits[site];
    }
  }
  data["units"] = current.units.size();
  data["visits"] = visits;
  return data;
}

OrderedJson plan_page_data(const Input& input, const Plan& plan, const Model& model,
                           const Score& scored) {
  const AdjustedProblem adjusted(input.problem, model);
  const Problem& problem = *adjusted;
  OrderedJson data = map_data(problem, plan, scored);
  data["kind"] = "plan";
  data["model"] = describe_model(input.problem, model);
  data["capacity"] = problem.fleet.capacity;
  data["scored_on"] = describe_basis(scored, input.timetable.horizon);
  data["costs"] = costs_to_draw(scored.outcomes.costs);
  data["mean_cost"] = scored.outcomes.mean();
  data["dates"] =
      scored.basis == Score::Basis::kSamples ? problem.demand.dates : std::vector<std::string>();
  const Matrix<double> highest = summarise(problem.demand).high;
  data["cost_at_highest"] =
      score(problem, plan, std::span(&highest, 1), {.threads = 1}).outcomes.mean();
  data["places"] = OrderedJson::array();
  for (const std::vector<Sheet::Cell>& cells : service_sheet(problem, scored).rows) {
    OrderedJson& row = data["places"].emplace_back();
    for (const Sheet::Cell& cell : cells)
      std::visit([&](const auto& value) { row.push_back(value); }, cell);
  }
  return data;
}

/// A unit's id is the user's text, so only its plain letters reach a file's name.
void add_calendars(ResultFiles& files, const Input& input, const Plan& plan, Minutes start) {
  for (const Unit& unit : plan.units) {
    std::string name = lower_case(unit.id).substr(0, 40);
    std::ranges::replace_if(
        name, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); }, '-');
    const std::string stem = fmt::format("{}/unit-{}", kCalendarFolder, name);
    std::string path = stem + ".ics";
    for (int copy = 2; files.contains(path); ++copy) path = fmt::format("{}_{}.ics", stem, copy);
    files[path] = to_icalendar(input, unit, start);
  }
}

/// `result` is the text of plan.json. The page shows those very figures.
ResultFiles plan_files(const Input& input, const Plan& plan, const Evaluation& evaluation,
                       const Score& scored, const std::string& result,
                       const ReportOptions& options) {
  const Problem& problem = input.problem;
  ResultFiles files = {{"plan.json", result}};
  if (!options.start_date.empty())
    add_calendars(files, input, plan, parse_start_date(input.timetable, options.start_date));
  const std::vector<Sheet> book = {schedule_sheet(problem, plan), timetable_sheet(problem, plan),
                                   service_sheet(problem, scored), costs_sheet(evaluation.cost)};
  files["plan.xlsx"] = to_workbook(book);
  add_tables(files, {book[0], book[2], unserved_sheet(problem, scored),
                     load_sheet(problem, plan, scored), outcomes_sheet(scored)});
  if (std::ranges::any_of(problem.sites, [](const Site& site) { return site.lat.has_value(); })) {
    files["plan.geojson"] = to_geojson(problem, plan);
  }
  OrderedJson data = plan_page_data(input, plan, evaluation.model, scored);
  data["result"] = OrderedJson::parse(result);
  data["result"].erase("score");
  if (options.current) data["current"] = current_data(problem, *options.current, evaluation.model);
  files["report.html"] = render_page(std::move(data), input, options);
  return files;
}

}  // namespace

ResultFiles result_files(const Input& input, const Solution& solution,
                         const ReportOptions& options) {
  const Score scored =
      score(*AdjustedProblem(input.problem, solution.evaluation.model), solution.plan);
  return plan_files(input, solution.plan, solution.evaluation, scored,
                    to_json(input.problem, solution), options);
}

ResultFiles result_files(const Input& input, const Plan& plan, const Evaluation& evaluation,
                         const Score& score, const ReportOptions& options) {
  return plan_files(input, plan, evaluation, score,
                    to_json(input.problem, plan, evaluation, &score), options);
}

}  // namespace waystop
