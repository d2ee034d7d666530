#include "risk/evaluator.h"

#include <stdexcept>

#include "support/numbers.h"
#include "support/parallel.h"

namespace waystop {

void require_priceable(const Instance& instance) {
  using enum Feature;
  instance.require_only({kAccessLimits, kPriorities, kFees, kCountBounds, kLeastFleet, kShifts,
                         kDrivingCost, kClosedTime, kCountRows},
                        "the pricing of a plan");
}

Evaluator::Evaluator(const Instance& instance) : instance_(instance) {
  require_priceable(instance);
  demand_ = make_demand_model(instance);
}

Assessment Evaluator::assess(const Plan& plan, const Stop& stop) {
  if (!instance_.admits(plan))
    throw std::logic_error("a plan that breaks a rule came to be priced");
  WorstCase worst = demand_->worst_case(instance_.count(plan), stop);
  CostParts cost = instance_.first_stage_cost(plan);
  cost.demand = worst.value;
  return {{instance_.model, cost, {}}, std::move(worst.weights)};
}

Service Evaluator::service(const Plan& plan, const Stop& stop) const {
  const DemandData& demand = instance_.demand;
  const auto samples =
      demand.samples().empty() ? std::span(&demand.summary().mean, 1) : demand.samples();
  const Counts counts = instance_.count(plan);
  std::vector<double> served(counts.rows());
  std::vector<double> unserved(counts.rows());
  parallel_for(counts.rows(), 100.0 * instance_.customers() * length(samples), [&](int t) {
    Transport transport;
    transport.park(instance_.tariff, counts[t]);
    for (const Matrix<double>& sample : samples) {
      stop.check();
      transport.serve(sample[t]);
      served[t] += std::max(0.0, sum(sample[t]) - transport.unserved());
      unserved[t] += transport.unserved();
    }
  });
  return {sum(served) / length(samples), sum(unserved) / length(samples)};
}

}  // namespace waystop
