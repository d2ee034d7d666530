#include "plans/rerouting/scenarios.h"

#include "support/numbers.h"

namespace waystop {

WindowScenarios scenarios_of(const DemandModel& model, const Weights& weights, int most) {
  WindowScenarios all(weights.size());
  for (int window = 0; window < length(all); ++window) {
    for (Scenario& scenario : thinned(model.scenarios(window, weights), most)) {
      SparseScenario sparse{std::move(scenario)};
      for (int i = 0; i < length(sparse.demand); ++i) {
        if (sparse.demand[i] == 0) continue;
        sparse.support.push_back(i);
        sparse.amounts.push_back(static_cast<float>(sparse.demand[i]));
      }
      if (!sparse.support.empty()) all[window].push_back(std::move(sparse));
    }
  }
  return all;
}

}  // namespace waystop
