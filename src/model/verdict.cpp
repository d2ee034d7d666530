// What a solution is worth, beyond its status and its gap.
#include <algorithm>
#include <cmath>

#include "model/unit_types.h"
#include "waystop/solve.h"

namespace waystop {
namespace {

/// Measured times to a first plan, with a margin: for each pair of site and customer, and for each
/// demand that must be priced.
constexpr double kSecondsForAPair = 2e-7;
constexpr double kSecondsForADemand = 1e-6;
/// Whatever those say, the time that has just failed is too short.
constexpr double kLeastIncrease = 3;

}  // namespace

double variable_gap(const Problem& problem, const Solution& solution) {
  const std::vector<UnitType> types = unit_types(problem.fleet);
  double fixed = 0;
  for (const Unit& unit : solution.plan.units)
    fixed += types.at(find_type(types, unit.type)).unit_cost;
  const double open = solution.objective() - solution.lower_bound;
  // A bound below the cost of the units leaves their number in doubt too.
  return open > 0 ? open / (solution.objective() - std::min(fixed, solution.lower_bound)) : 0;
}

std::optional<double> seconds_needed(const Problem& problem, const Solution& solution) {
  const bool was_cut_short =
      solution.status == Status::kTimeLimit || solution.status == Status::kInterrupted;
  const Service& service = solution.evaluation.service;
  if (!was_cut_short || service.served > 0 || solution.gap() <= 0) return std::nullopt;
  const double demands =
      1.0 * std::max(problem.sample_count(), 1) * problem.period_count() / problem.demand.window;
  // The exact worst case of that model takes a search over the customers.
  const bool is_slow = solution.evaluation.model.name == ModelName::kWasserstein;
  const double solves = is_slow ? 1 + problem.customer_count() / 10.0 : 1;
  const double by_size = problem.customer_count() * (kSecondsForAPair * problem.site_count() +
                                                     kSecondsForADemand * demands * solves);
  return std::ceil(std::max({1.0, by_size, kLeastIncrease * solution.seconds}));
}

}  // namespace waystop
