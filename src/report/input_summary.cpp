#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/calendar.h"
#include "model/demand_summary.h"
#include "model/money_words.h"
#include "model/patterns.h"
#include "model/trend.h"
#include "model/unit_types.h"
#include "report/summary.h"
#include "report/text_table.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

std::string describe_demand(const Input& input) {
  const Problem& problem = input.problem;
  const std::string& horizon = input.timetable.horizon;
  if (problem.demand.samples.empty())
    return fmt::format("an estimate of {} a {}",
                       people(sum(summarise(problem.demand).mean.cells())), horizon);
  const std::vector<double> totals = sample_totals(problem.demand);
  return fmt::format("{} a {} on average, and from {} to {}, over {}",
                     people(sum(totals) / length(totals)), horizon,
                     people(std::ranges::min(totals)), people(std::ranges::max(totals)),
                     counted(problem.sample_count(), "past " + horizon));
}

std::string describe_moves(const Input& input) {
  const Problem& problem = input.problem;
  const std::span<const double> lost = problem.travel_periods.cells();
  const auto moves = static_cast<double>(length(lost) - problem.site_count());
  const auto free = static_cast<double>(std::ranges::count(lost, 0.0) - problem.site_count());
  if (free == moves) return "no drive takes time from serving";
  double longest = 0;
  for (const double periods : lost) longest = std::max(longest, periods < kInfinity ? periods : 0);
  std::string text =
      fmt::format("{:.0f}% of drives take time from serving, and the longest takes {}",
                  100 * (1 - free / moves), lasting(input, std::llround(std::ceil(longest))));
  const auto missing = std::ranges::count(lost, kInfinity);
  return missing > 0 ? text + "; no route for " + counted(missing, "drive") : text;
}

std::string describe_number(int least, std::optional<int> most) {
  if (most == least) return fmt::format("exactly {}", least);
  return most ? fmt::format("{} to {}", least, *most) : fmt::format("{} or more", least);
}

std::string describe_type(const Input& input, const UnitType& type) {
  return fmt::format("serving {:g} in {} and costing {}", type.capacity, lasting(input, 1),
                     cash_in_time(input.money, type.unit_cost));
}

std::optional<int> most_units(const Fleet& fleet) {
  int total = 0;
  for (const UnitType& type : unit_types(fleet)) {
    if (!type.max_units) return fleet.max_units;
    total += *type.max_units;
  }
  return std::min(total, fleet.max_units.value_or(total));
}

std::string describe_fleet(const Input& input) {
  const Fleet& fleet = input.problem.fleet;
  const std::optional<int> most = most_units(fleet);
  std::string text = describe_number(fleet.min_units, most) +
                     (fleet.min_units == 1 && most == 1 ? " van" : " vans");
  for (const UnitType& type : unit_types(fleet)) {
    if (type.max_units == 1 && !type.id.empty())
      text += fmt::format("; {}{}, ", type.min_units == 0 ? "perhaps " : "", quote(type.id));
    else if (!type.id.empty())
      text += fmt::format("; {} of type {}, each ", describe_number(type.min_units, type.max_units),
                          quote(type.id));
    else
      text += ", each ";
    text += describe_type(input, type);
  }
  return text;
}

std::vector<std::string> rules_of_a_round(const Input& input) {
  const Problem& problem = input.problem;
  const Rules& rules = problem.rules;
  std::vector<std::string> parts;
  if (rules.max_stay) parts.push_back("stops of at most " + lasting(input, *rules.max_stay));
  if (is_regular(problem)) parts.emplace_back("regular stops");
  if (problem.costs.per_shift > 0)
    parts.push_back(cash(input.money, problem.costs.per_shift) + " for each day out");
  if (!rules.driver_break.empty()) parts.emplace_back("a break");
  if (!rules.one_of.empty())
    parts.push_back(counted(length(rules.one_of), "place") + " that must be served");
  const MoveLimits moves = rules.moves.value_or(MoveLimits());
  if (moves.max_stops)
    parts.push_back(fmt::format("at most {} moved", counted(*moves.max_stops, "stop")));
  if (moves.max_share)
    parts.push_back(fmt::format("at most {:g}% of visitors moved", 100 * *moves.max_share));
  if (moves.cost > 0)
    parts.push_back(fmt::format("a weight of {:g} on each visitor moved", moves.cost));
  return parts;
}

std::string describe_rules(const Input& input) {
  const Problem& problem = input.problem;
  const Rules& rules = problem.rules;
  std::vector<std::string> parts;
  const auto add_count = [&](const auto& places, std::string_view what, const auto& has_rule) {
    const auto count = std::ranges::count_if(places, has_rule);
    if (count > 0) parts.push_back(fmt::format("{} at {}", what, counted(count, "place")));
  };
  const std::string_view km = input.timetable.length > 0 ? " km" : "";
  if (rules.travel_limit) {
    parts.push_back(fmt::format("nobody travels over {:g}{}", *rules.travel_limit, km));
  }
  if (rules.depot) {
    parts.push_back("a depot at " + printable(problem.sites[rules.depot->site].label()));
  }
  if (problem.costs.per_km > 0) {
    parts.push_back(cash(input.money, problem.costs.per_km) + " for each km driven");
  }
  if (!rules.promised.empty()) parts.push_back(counted(length(rules.promised), "promised stop"));
  if (problem.demand.window > 1)
    parts.push_back("people wait up to " + lasting(input, problem.demand.window));
  if (rules.min_stay > 1) parts.push_back("stops of at least " + lasting(input, rules.min_stay));
  if (rules.cover) {
    parts.push_back(fmt::format("a van within {:g}{} for {}", rules.cover->within, km,
                                lasting(input, rules.cover->periods)));
  }
  std::ranges::move(rules_of_a_round(input), std::back_inserter(parts));
  if (rules.max_changes) parts.push_back("at most " + counted(*rules.max_changes, "change"));
  add_count(problem.sites, "limits on visits",
            [](const Site& site) { return site.min_periods > 0 || site.max_periods; });
  add_count(problem.sites, "only some types",
            [](const Site& site) { return site.types.has_value(); });
  add_count(problem.sites, "hours", [](const Site& site) { return !site.open.empty(); });
  add_count(problem.sites, "a limit on vans",
            [](const Site& site) { return site.max_units.has_value(); });
  add_count(problem.sites, "a fee", [](const Site& site) { return site.fee > 0; });
  add_count(problem.sites, "a building", [](const Site& site) { return site.fixed_capacity > 0; });
  add_count(problem.customers, "a priority", [](const Customer& at) { return at.priority != 1; });
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, "; "));
}

std::string describe_question(const Input& input) {
  const Problem& problem = input.problem;
  std::string text =
      problem.goal == Goal::kService ? "the most service" : "the least money and prices together";
  if (problem.standard) text = "the least money for a plan that " + standard_asked(input);
  if (problem.rules.budget) text += ", within " + cash_in_time(input.money, *problem.rules.budget);
  if (problem.fairness > 0 && !problem.standard)
    text += fmt::format(", at a fairness of {:g}", problem.fairness);
  const std::optional<Reach>& reach = problem.rules.reach;
  if (!reach) return text;
  text += "; people come from " + (input.reach_in_words.empty()
                                       ? fmt::format("within {:g}", reach->within)
                                       : reach_in_words(input));
  return reach->uptake.empty()
             ? text
             : fmt::format("{}, and {:g}% of them from that far", text, 100 * reach->uptake.back());
}

std::string describe_prices(const Input& input) {
  const Costs& costs = input.problem.costs;
  const std::string idle =
      costs.moving > 0 ? fmt::format("; {:g} for {} not serving", costs.moving, lasting(input, 1))
                       : "";
  if (!input.money.has_prices) return "no price is put on people" + idle;
  return fmt::format("{:g} for each visitor and {} travelled; {:g} for each visitor not served{}",
                     costs.access, input.timetable.length > 0 ? "km" : "unit of distance",
                     costs.unmet, idle);
}

std::string describe_audit(const Audit& audit) {
  std::vector<std::vector<std::string>> rows = {{audit.file, "rows", audit.measure}};
  const auto add = [&](const std::string& label, const Audit::Part& part) {
    rows.push_back({label, grouped(static_cast<double>(part.rows)),
                    audit.measure.empty()
                        ? ""
                        : grouped(part.amount, part.amount == std::round(part.amount) ? 0 : 2)});
  };
  add("  read, as the " + audit.kind, audit.read);
  add("  used", audit.used);
  for (const Audit::Part& part : audit.dropped)
    add(fmt::format("  left out: rows {}{}", part.reason,
                    part.first_row > 0 ? fmt::format(", from row {}", part.first_row) : ""),
        part);
  return "\n" + text_table(rows);
}

}  // namespace

std::vector<std::pair<std::string, std::string>> facts_about(const Input& input) {
  const Problem& problem = input.problem;
  return {{"Question", describe_question(input)},
          {"Places", fmt::format("{} where people are, and {} where a van may stop",
                                 grouped(problem.customer_count()), grouped(problem.site_count()))},
          {"One plan",
           printable(fmt::format("{}, in {} of {}", span_name(input, {0, problem.period_count()}),
                                 counted(problem.period_count(), "step"), lasting(input, 1)))},
          {"Demand", describe_demand(input)},
          {"Travel", describe_moves(input)},
          {"Fleet", describe_fleet(input)},
          {"Costs", describe_prices(input)},
          {"Rules", describe_rules(input)}};
}

std::string describe(const Input& input) {
  std::string text;
  for (const auto& [label, fact] : facts_about(input))
    text += fmt::format("{:<10}{}\n", label, fact);
  if (!input.notes.empty()) text += '\n';
  for (const std::string& note : input.notes) text += note + '\n';
  for (const Audit& audit : input.audits) text += describe_audit(audit);
  return text;
}

}  // namespace waystop
