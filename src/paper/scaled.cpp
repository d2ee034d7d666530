#include "paper/scaled.h"

#include <cmath>

#include "model/demand_summary.h"

namespace waystop::paper {
namespace {

double unit_to_make(double value, double wanted) {
  return value > 0 ? std::exp2(std::round(std::log2(value / wanted))) : 1;
}

}  // namespace

Scaled::Scaled(Problem given, const Model& given_model)
    : problem(std::move(given)), model(given_model) {
  Demand& demand = problem.demand;
  const double amount = unit_to_make(std::ranges::max(summarise(demand).high.cells()), 64);
  const double price = unit_to_make(problem.costs.unmet, 12);
  money = amount * price;
  const auto shrink = [&](Matrix<double>& matrix) {
    for (double& cell : matrix.cells()) cell /= amount;
  };
  std::ranges::for_each(demand.samples, shrink);
  for (Matrix<double>* matrix : {&demand.low, &demand.high, &demand.mean, &demand.mad})
    shrink(*matrix);
  model.radius /= amount;
  // More room than all the demand changes nothing, but a sliver of a unit would then be worth much.
  problem.fleet.capacity =
      std::min(problem.fleet.capacity / amount, peak_demand(summarise(demand)));
  problem.fleet.unit_cost /= money;
  problem.costs.moving /= money;
  problem.costs.access /= price;
  problem.costs.unmet /= price;
}

}  // namespace waystop::paper
