// What changes, and who is left out.
#include <cmath>

#include "model/money_words.h"
#include "model/patterns.h"
#include "model/visits.h"
#include "output/change_records.h"
#include "output/stop_records.h"
#include "report/summary.h"
#include "report/text_table.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kMostChangesListed = 8;
constexpr int kMostPlacesListed = 5;

std::string first_stops(const std::string& stops) {
  constexpr int kMost = 4;
  std::size_t end = 0;
  for (int count = 0; count < kMost && end != std::string::npos; ++count)
    end = stops.find("; ", end + 1);
  return printable(stops.substr(0, end)) + (end == std::string::npos ? "" : "; ...");
}

std::string what_it_buys(const Money& money, const Change& change) {
  if (!change.saves_money) return "not priced";
  return against_in_words(money, -*change.saves_money, change.serves_more.value_or(0));
}

std::string wait_in_words(const PlaceService& place) {
  if (!place.longest_wait) return "no visit";
  if (*place.longest_wait == 0) return "none";
  if (!place.longest_wait_days) return counted(*place.longest_wait, "period");
  const double days = *place.longest_wait_days;
  return days < 1 ? fmt::format("{:.3g} h", 24 * days) : fmt::format("{:.1f} days", days);
}

std::string describe_stops(const Input& input, const PricedPlan& current, const Plan& plan) {
  using enum StopChange::Kind;
  std::vector<std::vector<std::string>> counts = {
      {"", "stops", fmt::format("visitors {}", stated_time(input.money))}};
  for (const StopChange::Kind kind : {kKept, kThinned, kMoved, kDropped, kNew}) {
    double visitors = 0;
    for (const StopChange& stop : current.stops) visitors += stop.kind == kind ? stop.visitors : 0;
    counts.push_back({std::string(name_of(kind)),
                      std::to_string(std::ranges::count(current.stops, kind, &StopChange::kind)),
                      grouped(for_stated_time(input.money, visitors))});
  }
  std::string text = "\nWhat becomes of the stops\n" + text_table(counts);
  const std::vector<Site>& sites = input.problem.sites;
  const auto before = visits_by_site(current.plan, length(sites));
  const auto after = visits_by_site(plan, length(sites));
  for (const auto& [kind, j, visitors, nearest, distance, is_rarer] :
       std::span(current.stops).first(std::min(length(current.stops), kMostChangesListed))) {
    if (kind != kDropped && kind != kMoved) break;
    const std::string instead = nearest ? "; the nearest stop is " + sites[*nearest].label() : "";
    text += fmt::format(
        "  {}\n       was  {}\n       now  {}\n", printable(sites[j].label()),
        printable(slot_in_words(input, before[j])),
        printable(kind == kMoved ? slot_in_words(input, after[j]) : "dropped" + instead));
  }
  return text + "stop_changes.csv lists them all.\n";
}

}  // namespace

std::string describe_driving(const Input& input, const CostParts& cost, const CostParts& today) {
  const Costs& costs = input.problem.costs;
  if (!is_regular(input.problem) || costs.per_km == 0 || costs.moving > 0) return "";
  const auto driven = [&](const CostParts& parts) {
    return grouped(for_stated_time(input.money, parts.moving / costs.per_km));
  };
  return fmt::format("It drives {}{} {}, against {} today.\n", driven(cost),
                     input.timetable.length > 0 ? " km" : "", stated_time(input.money),
                     driven(today));
}

std::string describe_breaks(const PricedPlan& priced, std::string_view subject) {
  constexpr int kMostListed = 8;
  const std::vector<Fault> breaks = priced.breaks.value_or(std::vector<Fault>());
  if (breaks.empty()) return "";
  std::string text = fmt::format("{} is priced as it is, and breaks the rules in {}:\n", subject,
                                 counted(length(breaks), "place"));
  for (const Fault& fault : std::span(breaks).first(std::min(length(breaks), kMostListed)))
    text += "  " + fault.text + "\n";
  if (length(breaks) <= kMostListed) return text;
  return text + fmt::format("  and {} more, which the report and --json list.\n",
                            grouped(length(breaks) - kMostListed));
}

std::string describe_changes(const Input& input, const PricedPlan& current, const Plan& plan) {
  const std::vector<Change>& changes = current.changes;
  if (changes.empty()) return "Nothing changes.\n";
  if (is_regular(input.problem)) return describe_stops(input, current, plan);
  std::string text = fmt::format("\nChanges, which give up {} of its {} of service\n",
                                 grouped(stops_given_up(current.plan, plan)),
                                 counted(stops_given_up(current.plan, {}), "period"));
  for (int at = 0; at < std::min(kMostChangesListed, length(changes)); ++at) {
    const auto [when, before, after] = ChangeInWords(input, changes[at]);
    text += fmt::format("  {}. {}, {}: {}\n       was  {}\n       now  {}\n", at + 1,
                        printable(van_name(changes[at].unit)), printable(when),
                        what_it_buys(input.money, changes[at]), first_stops(before),
                        first_stops(after));
  }
  if (length(changes) > kMostChangesListed)
    text += fmt::format("  and {} more, which changes.csv lists.\n",
                        length(changes) - kMostChangesListed);
  return text + (changes.size() > 1 ? "Each is priced as if those above it had been made.\n" : "");
}

std::string describe_left_out(const Input& input, std::span<const PlaceService> places) {
  const Problem& problem = input.problem;
  const auto far = [&](std::optional<double> distance) {
    return distance ? fmt::format("{:.1f}{}", *distance, input.timetable.length > 0 ? " km" : "")
                    : "-";
  };
  std::vector<std::vector<std::string>> rows = {
      {"", "served", "unserved", "travel", "nearest stop", "longest wait"}};
  for (const PlaceService& place : places.first(std::min(length(places), kMostPlacesListed))) {
    if (place.service.unserved == 0 && problem.demand.window == 1) break;
    rows.push_back({problem.customers[place.customer].label(),
                    percent_at_least(place.service.share()), amount(place.service.unserved),
                    far(place.distance), far(place.nearest_stop), wait_in_words(place)});
  }
  if (rows.size() == 1) return "";
  const bool is_crowded_out = places[0].visits > 0 && places[0].service.served == 0;
  return "\nWorst served, each time round\n" + text_table(rows) +
         (is_crowded_out ? "Where a stop is full, its room is taken to go to the greatest need, "
                           "and then to the nearest.\n"
                         : "");
}

}  // namespace waystop
