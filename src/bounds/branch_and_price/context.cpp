#include "bounds/branch_and_price/context.h"

#include "platform/parallel.h"

namespace waystop {
namespace {

double cost_under(const ScenarioTable& table, const ServiceCosts& service_costs,
                  std::span<const int> layout) {
  Transport transport;
  transport.park(service_costs, layout);
  double cost = 0;
  for (int s = 0; s < table.scenarios(); ++s) {
    std::vector<double> demand(service_costs.customers());
    table.for_each_demand(s, [&](int /*row*/, int i, float amount) { demand[i] = amount; });
    cost += table.weight(s / kLanes).v[s % kLanes] * transport.serve(demand);
  }
  return cost;
}

}  // namespace

Context::Context(Incumbent& incumbent, const Stop& stop)
    : instance(incumbent.instance),
      service_costs(instance.service_costs),
      model(incumbent.evaluator.demand()),
      stop(stop),
      incumbent(incumbent),
      tally(incumbent.tally),
      rules(instance.domain),
      travel(instance.travel),
      memory(incumbent.options.memory_limit),
      network(instance),
      reach(service_costs, stop),
      costs(model, service_costs, instance.periods(), memory.cache_bytes(), stop) {
  if (!large_map()) link();
}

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

void Context::unmerge(Distribution& distribution, int period, std::span<const int> layout,
                      double loss) {
  TablePtr& table = distribution.tables[period];
  std::vector<Scenario> all = model.fitted_scenarios(period, layout, -kInfinity);
  if (length(all) <= table->scenarios()) return;
  const double exact = costs.cost(period, layout, distribution.weights[period]);
  if (exact - cost_under(*table, service_costs, layout) <= loss) return;
  table = std::make_shared<const ScenarioTable>(std::move(all), reach);
}

double Context::offer(const Plan& plan) {
  const ByOutcome known = costs.by_outcome(instance.count(plan));
  const double at_least =
      instance.first_stage_total(plan) + weighted_sum(model.heaviest(known), known);
  if (at_least >= incumbent.objective() * (1 - 1e-12)) return at_least;
  return incumbent.offer(plan, stop).evaluation.objective();
}

double Context::unit_worth() const {
  const double dearest = service_costs.capacity * std::ranges::max(service_costs.unmet);
  return dearest + network.unit_cost() + network.dearest_arc();
}

}  // namespace waystop
