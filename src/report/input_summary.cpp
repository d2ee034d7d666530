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

std::string describe_demand(const Problem& problem) {
  const DemandSummary summary = summarise(problem.demand);
  const std::string mean = amount(sum(summary.mean.cells()));
  if (problem.demand.samples.empty()) return "a range, mean and spread; " + mean + " a horizon";
  const std::vector<double> totals = sample_totals(problem.demand);
  return fmt::format("{}; {} a horizon on average, from {} to {}",
                     counted(problem.sample_count(), "sample"),
                     amount(sum(totals) / length(totals)), amount(std::ranges::min(totals)),
                     amount(std::ranges::max(totals)));
}

std::string describe_moves(const Problem& problem) {
  const std::span<const double> lost = problem.travel_periods.cells();
  const auto moves = static_cast<double>(length(lost) - problem.site_count());
  const auto free = static_cast<double>(std::ranges::count(lost, 0.0) - problem.site_count());
  if (free == moves) return "no move loses a period";
  double longest = 0;
  for (const double periods : lost) longest = std::max(longest, periods < kInfinity ? periods : 0);
  std::string text = fmt::format("{:.0f}% of moves lose no period, and the longest loses {:.3g}",
                                 100 * free / moves, longest);
  const auto missing = std::ranges::count(lost, kInfinity);
  return missing > 0 ? text + "; no route for " + counted(missing, "move") : text;
}

std::string describe_number(int least, std::optional<int> most) {
  if (most == least) return fmt::format("exactly {}", least);
  return most ? fmt::format("{} to {}", least, *most) : fmt::format("{} or more", least);
}

std::string describe_fleet(const Fleet& fleet, const Money& money) {
  std::string text = describe_number(fleet.min_units, fleet.max_units) +
                     (fleet.min_units == 1 && fleet.max_units == 1 ? " unit" : " units");
  for (const UnitType& type : unit_types(fleet)) {
    if (!type.id.empty())
      text += fmt::format("; {} of type {}", describe_number(type.min_units, type.max_units),
                          quote(type.id));
    text += fmt::format(", each serving {:g} a period and costing {}", type.capacity,
                        cash_in_time(money, type.unit_cost));
  }
  return text;
}

std::vector<std::string> rules_of_a_round(const Problem& problem) {
  const Rules& rules = problem.rules;
  std::vector<std::string> parts;
  if (rules.max_stay) parts.push_back("stays of at most " + counted(*rules.max_stay, "period"));
  if (is_regular(problem)) parts.emplace_back("regular stops");
  if (problem.costs.per_shift > 0)
    parts.push_back(fmt::format("{:g} per shift", problem.costs.per_shift));
  if (!rules.driver_break.empty()) parts.emplace_back("a break");
  if (!rules.one_of.empty())
    parts.push_back(counted(length(rules.one_of), "place") + " that must be served");
  const MoveLimits moves = rules.moves.value_or(MoveLimits());
  if (moves.max_stops)
    parts.push_back(fmt::format("at most {} moved", counted(*moves.max_stops, "stop")));
  if (moves.max_share)
    parts.push_back(fmt::format("at most {:g}% of visitors moved", 100 * *moves.max_share));
  if (moves.cost > 0) parts.push_back(fmt::format("{:g} per visitor moved", moves.cost));
  return parts;
}

std::string describe_rules(const Problem& problem) {
  const Rules& rules = problem.rules;
  std::vector<std::string> parts;
  const auto add_count = [&](const auto& places, std::string_view what, const auto& has_rule) {
    const auto count = std::ranges::count_if(places, has_rule);
    if (count > 0) parts.push_back(fmt::format("{} at {}", what, counted(count, "place")));
  };
  if (rules.travel_limit) {
    parts.push_back(fmt::format("a travel limit of {:g}", *rules.travel_limit));
  }
  if (rules.depot) {
    parts.push_back("a depot at " + printable(problem.sites[rules.depot->site].label()));
  }
  if (problem.costs.per_km > 0) {
    parts.push_back(fmt::format("{:g} per km driven", problem.costs.per_km));
  }
  if (!rules.promised.empty()) parts.push_back(counted(length(rules.promised), "promised stop"));
  if (problem.demand.window > 1)
    parts.push_back("demand that waits through " + counted(problem.demand.window, "period"));
  if (rules.min_stay > 1) parts.push_back("stays of at least " + counted(rules.min_stay, "period"));
  if (rules.cover) {
    parts.push_back(fmt::format("a unit within {:g} in {}", rules.cover->within,
                                counted(rules.cover->periods, "period")));
  }
  std::ranges::move(rules_of_a_round(problem), std::back_inserter(parts));
  if (rules.max_changes) parts.push_back("at most " + counted(*rules.max_changes, "change"));
  add_count(problem.sites, "limits on visits",
            [](const Site& site) { return site.min_periods > 0 || site.max_periods; });
  add_count(problem.sites, "only some types",
            [](const Site& site) { return site.types.has_value(); });
  add_count(problem.sites, "hours", [](const Site& site) { return !site.open.empty(); });
  add_count(problem.sites, "a limit on units",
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
  const std::string idle = fmt::format("{:g} per idle period", costs.moving);
  if (!input.money.has_prices)
    return "no price is put on people" + (costs.moving > 0 ? "; " + idle : "");
  return fmt::format("{:g} per demand and distance, {:g} per unserved demand, {}", costs.access,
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
          {"Places", counted(problem.customer_count(), "customer") + " and " +
                         counted(problem.site_count(), "site")},
          {"Horizon", printable(fmt::format("{}: {}", counted(problem.period_count(), "period"),
                                            span_name(input, {0, problem.period_count()})))},
          {"Demand", describe_demand(problem)},
          {"Travel", describe_moves(problem)},
          {"Fleet", describe_fleet(problem.fleet, input.money)},
          {"Costs", describe_prices(input)},
          {"Rules", describe_rules(problem)}};
}

std::string describe(const Input& input) {
  std::string text;
  for (const auto& [label, fact] : facts_about(input))
    text += fmt::format("{:<9}{}\n", label, fact);
  if (!input.notes.empty()) text += '\n';
  for (const std::string& note : input.notes) text += note + '\n';
  for (const Audit& audit : input.audits) text += describe_audit(audit);
  return text;
}

}  // namespace waystop
