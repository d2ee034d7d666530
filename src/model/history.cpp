#include "model/history.h"

#include "model/demand_summary.h"
#include "model/validate.h"
#include "support/numbers.h"

namespace waystop {
namespace {

void multiply(Matrix<double>& matrix, double factor) {
  for (double& cell : matrix.cells()) cell *= factor;
}

}  // namespace

Problem with_samples(const Problem& problem, std::span<const int> samples) {
  Problem part = problem;
  Demand& demand = part.demand;
  demand.samples.clear();
  demand.dates.clear();
  for (const int s : samples) {
    demand.samples.push_back(problem.demand.samples[s]);
    if (!problem.demand.dates.empty()) demand.dates.push_back(problem.demand.dates[s]);
  }
  if (demand.mean.empty()) return part;
  // Fewer samples may no longer enclose a given mean.
  DemandSummary box = summarise(demand);
  for (int cell = 0; cell < length(box.mean.cells()); ++cell) {
    box.low.cells()[cell] = std::min(box.low.cells()[cell], box.mean.cells()[cell]);
    box.high.cells()[cell] = std::max(box.high.cells()[cell], box.mean.cells()[cell]);
  }
  demand.low = std::move(box.low);
  demand.high = std::move(box.high);
  return part;
}

AdjustedProblem::AdjustedProblem(const Problem& problem, const Model& model) : original_(problem) {
  const int all = problem.sample_count();
  const int kept = std::min(all, model.recent.value_or(all));
  if (kept == all && model.scale == 1 && model.widen == 0) return;
  Demand& demand = copy_.emplace(with_samples(problem, counting(all - kept, kept))).demand;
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
