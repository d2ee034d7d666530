#include "paper/extensive_form.h"

#include "paper/scope.h"

namespace waystop::paper {
namespace {

/// A customer has strong rows at this many of its nearest sites. Further ones seldom bind.
constexpr int kStrongSites = 4;

/// The access cost of the last of those.
double strong_reach(const Instance& instance, int i) {
  std::vector<double> costs;
  for (int j = 0; j < instance.sites(); ++j) costs.push_back(instance.service_costs.access[j][i]);
  std::ranges::sort(costs);
  return costs[std::min(kStrongSites, length(costs)) - 1];
}

Linear add_second_stage(Program& mip, const Instance& instance, std::span<const double> demand,
                        std::span<const Linear> counts, bool strong) {
  Linear cost;
  std::vector<Linear> load(counts.size());
  for (int i = 0; i < length(demand); ++i) {
    const double reach =
        strong && demand[i] < instance.service_costs.capacity ? strong_reach(instance, i) : -1;
    Linear covered = mip.continuous();
    cost += unmet_cost(instance) * covered;
    for (int j = 0; j < length(counts); ++j) {
      if (instance.service_costs.access[j][i] == kInfinity) continue;
      const Linear served = mip.continuous();
      if (instance.service_costs.access[j][i] <= reach)
        mip.require(served <= demand[i] * counts[j]);
      cost += instance.service_costs.access[j][i] * served;
      covered += served;
      load[j] += served;
    }
    mip.require(equal(covered, demand[i]));
  }
  for (int j = 0; j < length(counts); ++j)
    mip.require(load[j] <= instance.service_costs.capacity * counts[j]);
  return cost;
}

}  // namespace

Linear add_samples(Program& mip, const Instance& instance, const FirstStage& first, bool strong,
                   const Stop& stop) {
  const double chance = 1.0 / instance.demand.sample_count();
  const Linear threshold = mip.continuous();
  Linear mean;
  Linear cvar = threshold;
  for (const Matrix<double>& sample : instance.demand.samples()) {
    Linear cost;
    for (int t = 0; t < sample.rows(); ++t) {
      stop.check();
      cost += add_second_stage(mip, instance, sample[t], first.counts(t), strong);
    }
    mean += chance * cost;
    if (instance.model.cvar_weight == 0) continue;
    const Linear excess = mip.continuous();
    mip.require(excess >= cost - threshold);
    cvar += chance / (1 - instance.model.cvar_level) * excess;
  }
  return (1 - instance.model.cvar_weight) * mean + instance.model.cvar_weight * cvar;
}

}  // namespace waystop::paper
