#include "risk/sample_average.h"

#include "risk/tail.h"
#include "support/numbers.h"

namespace waystop {

bool SampleAverage::adaptive() const {
  return model().cvar_weight > 0 && model().cvar_level > 0 && samples() > 1;
}

Weights SampleAverage::nominal() const {
  const std::vector<double> equal(samples(), 1.0 / samples());
  Weights weights(instance_.windows(), equal);
  return weights;
}

int SampleAverage::outcome_count(int /*period*/) const { return samples(); }

std::span<const double> SampleAverage::demand(int period, int outcome) const {
  return instance_.demand.samples()[outcome][period];
}

double SampleAverage::outcome_cost(int period, int outcome, Transport& transport) const {
  if (outcome >= samples()) return transport.serve(demand(period, outcome));
  return transport.serve(demand(period, outcome), instance_.demand.support(outcome, period));
}

std::vector<Scenario> SampleAverage::scenarios(int period, const Weights& weights) const {
  std::vector<Scenario> result;
  for (int outcome = 0; outcome < length(weights[period]); ++outcome) {
    if (weights[period][outcome] <= 0) continue;
    const std::span<const double> values = demand(period, outcome);
    result.push_back({{values.begin(), values.end()}, weights[period][outcome], outcome});
  }
  return result;
}

Weights SampleAverage::heaviest(const ByOutcome& costs) const {
  std::vector<double> totals(samples());
  for (const std::vector<double>& period : costs) {
    for (int s = 0; s < length(totals); ++s) totals[s] += period[s];
  }
  std::vector<double> by_sample = tail_weights(totals, model().cvar_level);
  for (double& weight : by_sample) {
    weight = model().cvar_weight * weight + (1 - model().cvar_weight) / length(totals);
  }
  Weights weights(costs.size(), by_sample);
  return weights;
}

WorstCase SampleAverage::worst_case(const Capacity& capacity, const Stop& stop) {
  const ByOutcome costs = outcome_costs(*this, service_costs(), capacity, stop);
  Weights weights = heaviest(costs);
  return {weighted_sum(weights, costs), std::move(weights)};
}

}  // namespace waystop
