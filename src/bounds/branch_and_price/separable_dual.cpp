#include "bounds/branch_and_price/separable_dual.h"

#include <cmath>
#include <utility>

#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"

namespace waystop {
namespace {

/// What demand would pay on average if the sites of `layout` had no limit.
float typical_access(const ScenarioTable& table, const ServiceCosts& service_costs,
                     std::span<const int> layout) {
  std::vector<double> nearest = service_costs.unmet;
  for (int j = 0; j < length(layout); ++j) {
    for (int i = 0; layout[j] > 0 && i < length(nearest); ++i) {
      nearest[i] = std::min(nearest[i], service_costs.access[j][i]);
    }
  }
  std::vector<double> demand(nearest.size());
  for (int s = std::max(0, table.scenarios() - kLanes); s < table.scenarios(); ++s) {
    table.for_each_demand(s, [&](int /*row*/, int i, float amount) { demand[i] += amount; });
  }
  return sum(demand) > 0 ? static_cast<float>(dot(demand, nearest) / sum(demand)) : 0;
}

/// The same multiplier for all, unless the fleet cannot hold a scenario's demand and some goes
/// unmet.
Multipliers level_multipliers(const ScenarioTable& table, const ServiceCosts& service_costs,
                              std::span<const int> layout) {
  const float level = tuning::kFirstMultiplier * typical_access(table, service_costs, layout);
  Multipliers multipliers(table);
  for (int s = 0; s < table.scenarios(); ++s) {
    const bool overloaded = table.total(s) > sum(layout) * service_costs.capacity;
    table.for_each_demand(s, [&](int row, int i, float /*amount*/) {
      multipliers.set(s, row, overloaded ? float_below(service_costs.unmet[i]) : level);
    });
  }
  return multipliers;
}

}  // namespace

SeparableDual::SeparableDual(Context& context, const Domain& domain,
                             const Distribution& distribution, const Plan& plan)
    : context_(context),
      domain_(domain),
      distribution_(distribution),
      fleet_(context.network, domain, context.stop),
      units_(std::clamp(length(plan.units), fleet_.least_units(), domain.max_units)),
      least_(fleet_.least_units()),
      most_(domain.max_units),
      targets_(distribution.tables.size()),
      periods_(distribution.tables.size()) {
  const Counts counts = context.instance.count(plan);
  std::vector<Multipliers> multipliers(periods_.size());
  parallel_for(length(periods_), context.costs.effort(), [&](int t) {
    targets_[t] = context.costs.cost(t, counts[t], distribution.weights[t]);
    for (int j = 0; j < counts.columns(); ++j) {
      targets_[t] += counts[t][j] * context.instance.fees[j];
    }
    multipliers[t] = level_multipliers(*distribution.tables[t], context.service_costs, counts[t]);
  });
  restart(std::move(multipliers));
}

void SeparableDual::restart(std::vector<Multipliers> multipliers) {
  for (int t = 0; t < length(periods_); ++t) {
    context_.stop.check();
    fit_to_fleet(multipliers[t], *distribution_.tables[t], context_.reach, units_);
    Counts open(1, domain_.upper.columns());
    std::ranges::copy(domain_.upper[t], open[0].begin());
    periods_[t].emplace(context_.reach, std::vector{distribution_.tables[t]},
                        std::vector{std::move(multipliers[t])}, open, tuning::kSeparableVolume);
  }
  steps_ = 0;
  value_ = -kInfinity;
}

// Access costs fall like the square root of the fleet, so one more unit's saving falls like its
// power 3/2. That gives the next size to try. True if it is a new one.
bool SeparableDual::resize_fleet(std::span<const Cut> cuts) {
  Counts counts(domain_.upper.rows(), domain_.upper.columns());
  const int fewer = std::max(units_ - 1, fleet_.least_units());
  const double slope = (fleet_.with(units_ + 1, cuts, counts) - fleet_.with(fewer, cuts, counts)) /
                       (units_ + 1 - fewer);
  (slope < 0 ? least_ : most_) = units_;
  const double cost = context_.instance.unit_cost();
  const double saving = std::max(0.0, cost - slope);
  const double factor = saving < 2 * cost
                            ? std::max(tuning::kLeastResize, std::pow(saving / cost, 2.0 / 3))
                            : tuning::kMostResize;
  auto next = static_cast<int>(std::lround(units_ * (slope == 0 ? 1 : factor)));
  if (next <= least_ || next >= most_) {
    const bool untried_end =
        next >= most_ ? most_ == domain_.max_units : least_ == fleet_.least_units();
    next = untried_end ? std::clamp(next, least_, most_) : (least_ + most_) / 2;
  }
  if (next == units_ || ++resizes_ > tuning::kMostResizes) return false;
  units_ = next;
  restart(multipliers());
  return true;
}

bool SeparableDual::ascend() {
  const int batch = steps_ == 0 ? 1 : tuning::kSeparableBatch;
  std::vector<Cut> cuts(periods_.size());
  parallel_for(length(periods_), context_.costs.effort(), [&](int t) {
    const VolumeAlgorithm::Choose choose = [&](const std::vector<Cut>& trial, Counts& counts) {
      return fleet_.choose(t, trial[0], units_, counts[0]);
    };
    for (int step = 0; step < batch; ++step) {
      context_.stop.check();
      const double reached = std::max(0.0, periods_[t]->bound());
      periods_[t]->step(
          choose, std::max(tuning::kAimPastPlan * targets_[t], tuning::kAimPastBound * reached));
    }
    cuts[t] = periods_[t]->cuts()[0];
  });
  steps_ += batch;
  context_.tally.dual_iterations += batch;
  Counts counts(domain_.upper.rows(), domain_.upper.columns());
  bound_ = std::max(bound_, fleet_.best(cuts, counts, units_).value);
  const double before = std::exchange(value_, fleet_.with(units_, cuts, counts));
  if (steps_ < tuning::kStepsToJudgeSize) return true;
  if (steps_ < tuning::kStepsToJudgeSize + tuning::kSeparableBatch && resize_fleet(cuts))
    return true;
  return steps_ < tuning::kMostSeparableSteps &&
         value_ - before > tuning::kSeparableStall * std::abs(value_);
}

std::vector<Multipliers> SeparableDual::multipliers() const {
  std::vector<Multipliers> result;
  result.reserve(periods_.size());
  for (const std::optional<VolumeAlgorithm>& period : periods_)
    result.push_back(period->multipliers(0));
  return result;
}

}  // namespace waystop
