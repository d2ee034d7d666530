#include "solve/incumbent.h"

namespace waystop {

Assessment Incumbent::offer(const Plan& plan, const Stop& stop) {
  Assessment assessment = assessor_.assess(plan, stop);
  const double objective = assessment.evaluation.objective();
  if (objective < objective_) {
    assessment.evaluation.service = assessor_.service(plan, stop);
    plan_ = plan;
    best_ = assessment;
    objective_ = objective;
    on_change_();
  }
  return assessment;
}

}  // namespace waystop
