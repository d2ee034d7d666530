#include "oracles.h"

#include <functional>

#include "model/plan_check.h"
#include "model/travel.h"
#include "risk/assessor.h"
#include "solve/lp.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

std::vector<Unit> all_routes(const Problem& problem) {
  const Travel travel(problem);
  std::vector<Unit> routes;
  std::vector<int> stops(problem.periods.size(), kNotServing);
  for (int t = 0; t < length(stops);) {
    if (travel.route_cost(stops) < kInfinity) routes.push_back({"", stops});
    for (t = 0; t < length(stops) && ++stops[t] == problem.site_count(); ++t) {
      stops[t] = kNotServing;
    }
  }
  return routes;
}

}  // namespace

double serve_by_lp(const Problem& problem, std::span<const int> layout,
                   std::span<const double> demand) {
  const Stop never;
  Lp lp(never);
  for (const double amount : demand) lp.add_equations(1, amount);
  std::vector<Lp::Column> columns;
  for (int i = 0; i < length(demand); ++i) {
    columns.push_back(
        {problem.costs.unmet * problem.customers[i].priority, 0, kInfinity, {{i, 1}}});
  }
  for (int j = 0; j < length(layout); ++j) {
    const int room = lp.add_equations(1, layout[j] * problem.fleet.capacity);
    columns.push_back({0, 0, kInfinity, {{room, 1}}});
    for (int i = 0; i < length(demand); ++i) {
      if (problem.distance[i][j] > problem.rules.travel_limit.value_or(kInfinity)) continue;
      columns.push_back(
          {problem.costs.access * problem.distance[i][j], 0, kInfinity, {{i, 1}, {room, 1}}});
    }
  }
  lp.add_columns(columns);
  return lp.solve() ? lp.objective() : -1;
}

std::optional<Plan> best_by_enumeration(const Problem& problem, const Model& model) {
  const std::vector<Unit> routes = all_routes(problem);
  const Box rules = rule_box(problem);
  Assessor assessor(problem, model);
  std::optional<Plan> best;
  double least = kInfinity;
  Plan plan;
  const std::function<void(int)> extend = [&](int first) {
    if (rules.contains(count_units(problem, plan), length(plan.units))) {
      const double objective = assessor.assess(plan, Stop()).evaluation.objective();
      if (objective < least) best = plan;
      least = std::min(least, objective);
    }
    for (int at = first; at < length(routes) && length(plan.units) < rules.max_units; ++at) {
      plan.units.push_back(routes[at]);
      extend(at);
      plan.units.pop_back();
    }
  };
  extend(0);
  return best;
}

}  // namespace waystop::testing
