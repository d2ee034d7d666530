#include "paper/scaled.h"

#include <cmath>

#include "paper/scope.h"

namespace waystop::paper {
namespace {

double unit_to_make(double value, double wanted) {
  return value > 0 ? std::exp2(std::round(std::log2(value / wanted))) : 1;
}

void divide(std::span<double> values, double unit) {
  for (double& value : values) value /= unit;
}

}  // namespace

Scaled::Scaled(Instance given) : instance(std::move(given)) {
  const auto& [low, high, mean, mad] = instance.demand.summary();
  const double amount = unit_to_make(std::ranges::max(high.cells()), 64);
  const double price = unit_to_make(unmet_cost(instance), 12);
  money = amount * price;
  demand_ = {
      {instance.demand.samples().begin(), instance.demand.samples().end()}, low, high, mean, mad};
  for (Matrix<double>& sample : demand_.samples) divide(sample.cells(), amount);
  for (Matrix<double>* matrix : {&demand_.low, &demand_.high, &demand_.mean, &demand_.mad}) {
    divide(matrix->cells(), amount);
  }
  instance.demand = DemandData(demand_);
  instance.model.radius /= amount;
  // More room than all the demand changes nothing, but a sliver of a unit would then be worth much.
  ServiceCosts& service_costs = instance.service_costs;
  service_costs.capacity =
      std::min(service_costs.capacity / amount, peak_demand(instance.demand.summary()));
  divide(service_costs.access.cells(), price);
  divide(service_costs.unmet, price);
  instance.types = {
      {instance.types.front().id, service_costs.capacity, instance.unit_cost() / money}};
  instance.idle_cost /= money;
}

}  // namespace waystop::paper
