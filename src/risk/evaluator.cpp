#include "risk/evaluator.h"

#include <stdexcept>

#include "platform/parallel.h"
#include "service/deliveries.h"
#include "support/numbers.h"

namespace waystop {

Evaluator::Evaluator(const Instance& instance) : instance_(instance) {
  instance.require_known("the pricing of a plan");
  demand_ = make_demand_model(instance);
}

Assessment Evaluator::assess(const Plan& plan, const Stop& stop) {
  if (!instance_.admits(plan))
    throw std::logic_error("a plan that breaks a rule came to be priced");
  return assess_unchecked(plan, stop);
}

Assessment Evaluator::assess_unchecked(const Plan& plan, const Stop& stop) {
  WorstCase worst = demand_->worst_case(instance_.capacity(plan), stop);
  CostParts cost = instance_.first_stage_cost(plan, /*as_is=*/true);
  cost.demand = worst.value;
  return {{.model = instance_.model,
           .cost = cost,
           .price_on_moves = instance_.kept.price(plan),
           .money_weight = instance_.money_weight,
           .demand_weight = instance_.demand_weight},
          std::move(worst.weights)};
}

double Evaluator::work_to_price(const Plan& plan) const {
  const int open = std::min(instance_.sites(), length(plan.units) * instance_.window);
  // The worst set to raise takes more orders, and longer paths, the more customers there are.
  const double solves =
      instance_.model.name == ModelName::kWasserstein ? 1 + instance_.customers() / 3.0 : 1;
  const int outcomes = std::max(instance_.demand.sample_count(), 1);
  return 1.0 * instance_.windows() * instance_.customers() * (10 * open + 150 * outcomes * solves);
}

void Evaluator::add_service(const Plan& plan, const Stop& stop, Evaluation& evaluation) const {
  const std::span<const Matrix<double>> samples = instance_.demand.horizons();
  const Capacity capacity = instance_.capacity(plan);
  std::vector<Service> by_window(capacity.rows());
  std::vector<double> by_buildings(capacity.rows());
  parallel_for(capacity.rows(), 100.0 * instance_.customers() * length(samples), [&](int window) {
    Deliveries deliveries(instance_.service_costs, capacity[window]);
    for (const Matrix<double>& sample : samples) {
      stop.check();
      deliveries.serve(sample[window]);
    }
    by_window[window] = deliveries.service();
    if (!instance_.buildings.empty())
      by_buildings[window] = deliveries.served_by(instance_.buildings[window], capacity[window]);
  });
  Service total;
  for (const auto& [served, unserved] : by_window) {
    total.served += served;
    total.unserved += unserved;
  }
  evaluation.service = {total.served / length(samples), total.unserved / length(samples)};
  evaluation.served_by_buildings = sum(by_buildings) / length(samples);
}

}  // namespace waystop
