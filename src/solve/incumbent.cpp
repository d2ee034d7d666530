#include "solve/incumbent.h"

#include <stdexcept>

namespace waystop {

Assessment Incumbent::offer(const Plan& plan, const Stop& stop) {
  Assessment assessment = evaluator_.assess(plan, stop);
  const double objective = assessment.evaluation.objective();
  if (objective < objective_) {
    assessment.evaluation.service = evaluator_.service(plan, stop);
    plan_ = plan;
    best_ = assessment;
    objective_ = objective;
    on_change_();
  }
  return assessment;
}

void Incumbent::reassign(Plan plan) {
  const Instance& instance = evaluator_.instance();
  if (!instance.admits(plan) || instance.count(plan) != instance.count(plan_)) {
    throw std::logic_error("sharing out the stops has changed them");
  }
  CostParts cost = instance.first_stage_cost(plan);
  cost.demand = best_.evaluation.cost.demand;  // It depends on the counts alone.
  best_.evaluation.cost = cost;
  objective_ = cost.total();
  plan_ = std::move(plan);
}

}  // namespace waystop
