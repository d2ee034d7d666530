#include "rules/doubts.h"

#include <algorithm>

#include "demand/unusual.h"
#include "model/demand_summary.h"
#include "model/trend.h"
#include "rules/compile.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// What serving one demand of customer `i` from site `j` saves.
double saving(const ServiceCosts& service_costs, int i, int j) {
  return service_costs.unmet[i] - service_costs.access[j][i];
}

/// The most that one unit could save on average, if it moved in no time. It stops once it pays.
double most_saved(const Instance& instance, const Matrix<double>& mean, const UnitType& type) {
  const double enough = type.unit_cost;
  std::vector<double> best(instance.periods());
  for (int j = 0; j < instance.sites() && sum(best) <= enough; ++j) {
    std::vector<std::pair<double, int>> savings;
    for (int i = 0; i < mean.columns(); ++i) {
      if (saving(instance.service_costs, i, j) > 0)
        savings.emplace_back(saving(instance.service_costs, i, j), i);
    }
    std::ranges::sort(savings, std::greater());
    for (int t = 0; t < length(best); ++t) {
      double room = type.capacity;
      double saved = -instance.fees[j];
      for (int at = 0; at < length(savings) && room > 0; ++at) {
        const double served = std::min(room, mean[t / instance.window][savings[at].second]);
        saved += served * savings[at].first;
        room -= served;
      }
      best[t] = std::max(best[t], saved);
    }
  }
  return sum(best);
}

std::vector<std::string> never_served(const Problem& problem, const ServiceCosts& service_costs,
                                      const Matrix<double>& mean) {
  std::vector<std::string> names;
  for (int i = 0; i < problem.customer_count(); ++i) {
    bool in_reach = false;
    for (int j = 0; j < problem.site_count() && !in_reach; ++j)
      in_reach = saving(service_costs, i, j) > 0;
    bool has_demand = false;
    for (int t = 0; t < mean.rows() && !has_demand; ++t) has_demand = mean[t][i] > 0;
    if (has_demand && !in_reach) names.push_back(quote(problem.customers[i].id));
  }
  return names;
}

std::vector<std::string> beyond_depot(const Problem& problem, const Instance& instance) {
  std::vector<std::string> names;
  for (int j = 0; j < problem.site_count(); ++j) {
    bool in_reach = false;
    for (int type = 0; type < length(instance.types); ++type) {
      const Travel& travel = instance.travel_of(type);
      for (int t = 0; t < problem.period_count() && !in_reach; ++t)
        in_reach = travel.can_start(t, j) && travel.can_end(t, j);
    }
    if (!in_reach) names.push_back(quote(problem.sites[j].id));
  }
  return names;
}

std::vector<std::string> with_no_stay(const Problem& problem, const Instance& instance) {
  std::vector<std::string> names;
  for (int j = 0; j < problem.site_count(); ++j) {
    const auto [least, most] = instance.travel.stay(j);
    const int shift = instance.travel.shift_length();
    const std::span<const int> repeats = instance.repeats_of(j);
    if (least > most || (!repeats.empty() && repeats.front() > shift && least > shift))
      names.push_back(quote(problem.sites[j].id));
  }
  return names;
}

void add_doubts_about_money(const Problem& problem, const Instance& instance,
                            std::vector<Fault>& doubts) {
  const Rules& rules = problem.rules;
  if (rules.budget && instance.domain.max_units == 0 && problem.fleet.max_units != 0)
    doubts.push_back(worded({.code = "no-unit-pays", .key = "rules.budget"},
                            "the budget pays for no unit; check that it and the cost of a unit are "
                            "for the same length of time"));
  if (problem.standard) return;
  if (problem.goal == Goal::kService && instance.domain.max_units >= kMaxUnits && !rules.budget)
    doubts.push_back(worded({.code = "doubt", .key = "goal"},
                            "the goal is service, and nothing limits the fleet; give a budget"));
}

void add_doubts_about(const Demand& demand, std::vector<Fault>& doubts) {
  if (const std::optional<Trend> trend = find_trend(demand)) {
    const bool rising = trend->last > trend->first;
    doubts.push_back(worded(
        {.code = "trend", .key = "model.forecast"},
        "demand has a trend: it {} from about {} to {} a horizon, so the whole history is too {} a "
        "guide; see --forecast trend, --recent, --scale and --widen",
        rising ? "rises" : "falls", grouped(trend->first), grouped(trend->last),
        rising ? "low" : "high"));
  }
  if (const std::optional<std::string> unusual = warn_of_unusual_horizons(demand))
    doubts.push_back({.code = "unusual-horizons", .key = "model.skip", .text = *unusual});
}

}  // namespace

std::vector<Fault> doubts_about(const Problem& problem) {
  std::vector<Fault> doubts;
  const Instance instance = compile_rules(problem);
  const Matrix<double> mean = summarise(problem.demand).mean;
  const auto profit = [&](const UnitType& type) {
    return most_saved(instance, mean, type) - type.unit_cost;
  };
  const UnitType best = std::ranges::max(instance.types, {}, profit);
  const double cost = best.unit_cost;
  if (const double saved = most_saved(instance, mean, best);
      saved <= cost && problem.goal == Goal::kCost && !problem.standard) {
    doubts.push_back(worded(
        {.code = "no-unit-pays", .key = "fleet.unit_cost"},
        "no unit pays its way: one costs {} a horizon, and saves at most {} on average; check that "
        "fleet.unit_cost is for one horizon, and that costs.unmet is all the harm of a missed "
        "visit",
        grouped(cost, 2), grouped(saved, 2)));
  } else if (const auto names = never_served(problem, instance.service_costs, mean);
             !names.empty()) {
    doubts.push_back(
        worded({.code = "never-served", .key = "rules.travel_limit"},
               "{} will never be served: every site is out of reach, has no route, or costs more "
               "to reach than costs.unmet",
               first_few(names)));
  }
  if (const auto names = beyond_depot(problem, instance); !names.empty()) {
    doubts.push_back(worded(
        {.code = "beyond-depot", .key = "rules.depot"},
        "no unit can get to {} from the depot and back in a shift; allow longer shifts or more "
        "travel.free_minutes",
        first_few(names)));
  }
  if (const auto names = with_no_stay(problem, instance); !names.empty()) {
    doubts.push_back(worded({.code = "doubt", .key = "rules.min_stay"},
                            "no stop can be made at {}, where the shortest stay is more than the "
                            "longest, or than a regular stop's shift; shorten min_stay",
                            first_few(names)));
  }
  if (problem.rules.moves && problem.rules.current.empty()) {
    doubts.push_back(worded({.code = "doubt", .key = "rules.moves"},
                            "rules.moves has no stops of today's to keep; name the timetable in "
                            "use, or give it as --current"));
  }
  add_doubts_about_money(problem, instance, doubts);
  add_doubts_about(problem.demand, doubts);
  return doubts;
}

}  // namespace waystop
