// What a solution is worth, beyond its status and its gap.
#include <algorithm>
#include <cmath>

#include "waystop/solve.h"

namespace waystop {
namespace {

/// Measured times to a first plan, with a margin: for each pair of site and customer, and for each
/// demand that must be priced.
constexpr double kSecondsForAPair = 2e-7;
constexpr double kSecondsForADemand = 1e-6;
/// The exact worst case under `wasserstein` takes a search over the customers.
constexpr double kSolvesForAWorstCase = 20;
/// Whatever those say, the time that has just failed is too short.
constexpr double kLeastIncrease = 3;

}  // namespace

double Solution::variable_gap() const {
  const double open = objective() - lower_bound;
  // A bound below the fleet's cost leaves the fleet itself in doubt too.
  return open > 0 ? open / (objective() -
                            std::min(evaluation.money_weight * evaluation.cost.fleet, lower_bound))
                  : 0;
}

std::optional<double> seconds_needed(const Problem& problem, const Solution& solution) {
  const bool was_cut_short =
      solution.status == Status::kTimeLimit || solution.status == Status::kInterrupted;
  const double served = solution.evaluation.service.served;
  if (!was_cut_short || served > (1 + 1e-9) * solution.evaluation.served_by_buildings ||
      solution.gap() <= 0)
    return std::nullopt;
  const double demands =
      1.0 * std::max(problem.sample_count(), 1) * problem.period_count() / problem.demand.window;
  const double solves =
      solution.evaluation.model.name == ModelName::kWasserstein ? kSolvesForAWorstCase : 1;
  const double by_size = problem.customer_count() * (kSecondsForAPair * problem.site_count() +
                                                     kSecondsForADemand * demands * solves);
  return std::ceil(std::max({1.0, by_size, kLeastIncrease * solution.seconds}));
}

}  // namespace waystop
