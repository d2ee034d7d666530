#include "paper/extensive_form.h"

#include "paper/scope.h"

namespace waystop::paper {
namespace {

Linear add_second_stage(Program& mip, const Instance& instance, std::span<const double> demand,
                        std::span<const Linear> counts) {
  Linear cost;
  std::vector<Linear> load(counts.size());
  for (int i = 0; i < length(demand); ++i) {
    Linear covered = mip.continuous();
    cost += unmet_cost(instance) * covered;
    for (int j = 0; j < length(counts); ++j) {
      if (instance.tariff.access[j][i] == kInfinity) continue;
      const Linear served = mip.continuous();
      cost += instance.tariff.access[j][i] * served;
      covered += served;
      load[j] += served;
    }
    mip.require(equal(covered, demand[i]));
  }
  for (int j = 0; j < length(counts); ++j)
    mip.require(load[j] <= instance.tariff.capacity * counts[j]);
  return cost;
}

}  // namespace

Linear add_samples(Program& mip, const Instance& instance, const FirstStage& first,
                   const Stop& stop) {
  const double chance = 1.0 / instance.demand.sample_count();
  const Linear threshold = mip.continuous();
  Linear mean;
  Linear cvar = threshold;
  for (const Matrix<double>& sample : instance.demand.samples()) {
    Linear cost;
    for (int t = 0; t < sample.rows(); ++t) {
      stop.check();
      cost += add_second_stage(mip, instance, sample[t], first.counts(t));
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
