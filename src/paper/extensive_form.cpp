#include "paper/extensive_form.h"

namespace waystop::paper {
namespace {

Linear add_second_stage(Mip& mip, const Problem& problem, std::span<const double> demand,
                        std::span<const Linear> counts) {
  Linear cost;
  std::vector<Linear> load(counts.size());
  for (int i = 0; i < length(demand); ++i) {
    Linear covered = mip.continuous();
    cost += problem.costs.unmet * covered;
    for (int j = 0; j < length(counts); ++j) {
      if (problem.distance[i][j] == kInfinity) continue;
      const Linear served = mip.continuous();
      cost += problem.costs.access * problem.distance[i][j] * served;
      covered += served;
      load[j] += served;
    }
    mip.require(equal(covered, demand[i]));
  }
  for (int j = 0; j < length(counts); ++j)
    mip.require(load[j] <= problem.fleet.capacity * counts[j]);
  return cost;
}

}  // namespace

Linear add_samples(Mip& mip, const Problem& problem, const Model& model, const FirstStage& first,
                   const Stop& stop) {
  const double chance = 1.0 / problem.sample_count();
  const Linear threshold = mip.continuous();
  Linear mean;
  Linear cvar = threshold;
  for (const Matrix<double>& sample : problem.demand.samples) {
    Linear cost;
    for (int t = 0; t < sample.rows(); ++t) {
      stop.check();
      cost += add_second_stage(mip, problem, sample[t], first.counts(t));
    }
    mean += chance * cost;
    if (model.cvar_weight == 0) continue;
    const Linear excess = mip.continuous();
    mip.require(excess >= cost - threshold);
    cvar += chance / (1 - model.cvar_level) * excess;
  }
  return (1 - model.cvar_weight) * mean + model.cvar_weight * cvar;
}

}  // namespace waystop::paper
