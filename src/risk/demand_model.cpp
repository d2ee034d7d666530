#include "risk/demand_model.h"

#include <algorithm>

#include "platform/parallel.h"
#include "risk/mad_chain.h"
#include "risk/sample_average.h"
#include "risk/wasserstein.h"
#include "support/numbers.h"

namespace waystop {

void add_scaled(Weights& weights, const Weights& more, double factor) {
  weights.resize(more.size());
  for (int t = 0; t < length(more); ++t) {
    weights[t].resize(std::max(weights[t].size(), more[t].size()));
    for (int at = 0; at < length(more[t]); ++at) weights[t][at] += factor * more[t][at];
  }
}

Weights towards(const Weights& weights, const Weights& goal, double step) {
  Weights mixture;
  add_scaled(mixture, weights, 1 - step);
  add_scaled(mixture, goal, step);
  return mixture;
}

double weighted_sum(const Weights& weights, const ByOutcome& costs) {
  double total = 0;
  for (int t = 0; t < length(weights); ++t) total += dot(weights[t], costs[t]);
  return total;
}

std::unique_ptr<DemandModel> make_demand_model(const Instance& instance) {
  if (instance.model.name == ModelName::kMad) return std::make_unique<MadChain>(instance);
  if (instance.model.radius > 0) return std::make_unique<Wasserstein>(instance);
  return std::make_unique<SampleAverage>(instance);
}

ByOutcome outcome_costs(const DemandModel& model, const ServiceCosts& service_costs,
                        const Capacity& capacity, const Stop& stop) {
  ByOutcome costs(capacity.rows());
  parallel_for(capacity.rows(), 100.0 * service_costs.customers() * model.outcome_count(0),
               [&](int t) {
                 Transport transport;
                 transport.park(service_costs, capacity[t]);
                 for (int outcome = 0; outcome < model.outcome_count(t); ++outcome) {
                   stop.check();
                   costs[t].push_back(model.outcome_cost(t, outcome, transport));
                 }
               });
  return costs;
}

std::vector<Scenario> thinned(const std::vector<Scenario>& scenarios, int most) {
  if (length(scenarios) <= most) return scenarios;
  double step = 0;
  for (const Scenario& scenario : scenarios) step += scenario.weight / most;
  std::vector<Scenario> kept;
  double due = step / 2;
  for (const Scenario& scenario : scenarios) {
    double weight = 0;
    for (due -= scenario.weight; due < 0; due += step) weight += step;
    if (weight > 0) kept.push_back({scenario.demand, weight});
  }
  return kept;
}

}  // namespace waystop
