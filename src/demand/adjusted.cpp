#include "demand/adjusted.h"

#include "demand/forecast.h"
#include "demand/timeline.h"
#include "model/demand_summary.h"
#include "model/history.h"
#include "model/model_choice.h"
#include "model/validate.h"
#include "support/numbers.h"

namespace waystop {
namespace {

void multiply(Matrix<double>& matrix, double factor) {
  for (double& cell : matrix.cells()) cell *= factor;
}

}  // namespace

std::vector<int> samples_in_use(const Demand& demand, const Model& model) {
  std::vector<int> kept = samples_without(demand, model.skip);
  const int recent = std::min(length(kept), model.recent.value_or(length(kept)));
  kept.erase(kept.begin(), kept.end() - recent);
  return kept;
}

AdjustedProblem::AdjustedProblem(const Problem& problem, const Model& model) : original_(problem) {
  const std::vector<int> kept = samples_in_use(problem.demand, model);
  const std::optional<Forecast> forecast = forecast_of(model);
  if (length(kept) == problem.sample_count() && !forecast && model.scale == 1 && model.widen == 0)
    return;
  Demand& demand = copy_.emplace(with_samples(problem, kept)).demand;
  if (forecast) {
    demand.low = problem.demand.low;
    demand.high = problem.demand.high;
    demand.samples =
        scenarios_from(*copy_, *forecast, model.seed.value_or(1), Purpose::kPlanning).horizons;
    demand.mean = demand.mad = {};
    demand.dates.clear();
  }
  if (model.widen > 0) {
    DemandSummary box = summarise(demand);
    multiply(demand.low = std::move(box.low), std::max(0.0, 1 - model.widen));
    multiply(demand.high = std::move(box.high), 1 + model.widen);
  }
  for (Matrix<double>& sample : demand.samples) multiply(sample, model.scale);
  for (Matrix<double>* given : {&demand.low, &demand.high, &demand.mean, &demand.mad})
    multiply(*given, model.scale);
  validate_demand(*copy_);
}

}  // namespace waystop
