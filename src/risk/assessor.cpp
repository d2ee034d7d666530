#include "risk/assessor.h"

#include "model/history.h"
#include "model/model_choice.h"
#include "model/plan_check.h"
#include "support/numbers.h"
#include "support/parallel.h"

namespace waystop {

Assessor::Assessor(const Problem& problem, const Model& model)
    : problem_(problem),
      model_(resolve(problem, model)),
      tariff_(problem),
      demand_(make_demand_model(problem, tariff_, model_)) {}

Assessment Assessor::assess(const Plan& plan, const Stop& stop) {
  check_plan(problem_, plan);
  WorstCase worst = demand_->worst_case(count_units(problem_, plan), stop);
  CostParts cost = first_stage_cost(problem_, plan);
  cost.demand = worst.value;
  return {{model_, cost, {}}, std::move(worst.weights)};
}

Service Assessor::service(const Plan& plan, const Stop& stop) const {
  const Demand& demand = problem_.demand;
  const auto samples = demand.samples.empty() ? std::span(&demand.mean, 1) : demand.samples;
  const Counts counts = count_units(problem_, plan);
  std::vector<double> served(counts.rows());
  std::vector<double> unserved(counts.rows());
  parallel_for(counts.rows(), 100.0 * tariff_.customers() * length(samples), [&](int t) {
    Transport transport;
    transport.park(tariff_, counts[t]);
    for (const Matrix<double>& sample : samples) {
      stop.check();
      transport.serve(sample[t]);
      served[t] += std::max(0.0, sum(sample[t]) - transport.unserved());
      unserved[t] += transport.unserved();
    }
  });
  return {sum(served) / length(samples), sum(unserved) / length(samples)};
}

Evaluation evaluate(const Problem& problem, const Plan& plan, const Model& model, int threads) {
  validate(problem);
  const AdjustedProblem adjusted(problem, resolve(problem, model));
  Assessor assessor(*adjusted, model);
  Evaluation evaluation;
  with_threads(threads, [&] {
    evaluation = assessor.assess(plan, Stop()).evaluation;
    evaluation.service = assessor.service(plan, Stop());
  });
  return evaluation;
}

}  // namespace waystop
