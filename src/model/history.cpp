#include "model/history.h"

#include "model/demand_summary.h"
#include "support/numbers.h"

namespace waystop {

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

}  // namespace waystop
