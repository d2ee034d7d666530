#include "solve/context.h"

#include "support/parallel.h"

namespace waystop {

Context::Context(const Evaluator& evaluator, Incumbent& incumbent, Tally& tally, const Stop& stop,
                 double memory_limit)
    : instance(evaluator.instance()),
      tariff(instance.tariff),
      model(evaluator.demand()),
      stop(stop),
      incumbent(incumbent),
      tally(tally),
      rules(instance.domain),
      travel(instance.travel),
      memory(memory_limit),
      network(instance, stop),
      reach(tariff, stop),
      regions(tariff, stop),
      costs(model, tariff, instance.periods(), memory.cache_bytes(), stop) {}

Distribution Context::distribution(Weights weights, const Distribution& previous) const {
  std::vector<TablePtr> tables(weights.size());
  parallel_for(length(tables), costs.effort() / 10, [&](int t) {
    stop.check();
    const bool same = !previous.tables.empty() && previous.weights[t] == weights[t];
    tables[t] = same ? previous.tables[t]
                     : std::make_shared<const ScenarioTable>(model.scenarios(t, weights), reach);
  });
  return {std::move(weights), std::move(tables)};
}

Distribution Context::fitted(Distribution distribution, const Counts& counts, double loss) const {
  parallel_for(counts.rows(), 10 * costs.effort(), [&](int t) {
    stop.check();
    std::vector<Scenario> scenarios = model.fitted_scenarios(t, counts[t], loss / counts.rows());
    if (scenarios.empty()) return;
    distribution.tables[t] = std::make_shared<const ScenarioTable>(std::move(scenarios), reach);
  });
  return distribution;
}

double Context::offer(const Plan& plan) {
  const ByOutcome known = costs.by_outcome(instance.count(plan));
  const double at_least =
      instance.first_stage_cost(plan).total() + weighted_sum(model.heaviest(known), known);
  if (at_least >= incumbent.objective() * (1 - 1e-12)) return at_least;
  return incumbent.offer(plan, stop).evaluation.objective();
}

double Context::unit_worth() const {
  const double dearest = tariff.capacity * std::ranges::max(tariff.unmet);
  return dearest + network.unit_cost() + network.dearest_arc();
}

}  // namespace waystop
