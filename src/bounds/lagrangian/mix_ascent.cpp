#include "bounds/lagrangian/mix_ascent.h"

#include "bounds/lagrangian/tuning.h"

namespace waystop {

void MixAscent::restart(WindowScenarios scenarios) {
  const Plan& plan = incumbent_.plan();
  dual_.emplace(context_, std::move(scenarios), incumbent_.objective());
  lowest_ = context_.instance.units_by_type(plan);
  ascents_ = {{lowest_, {.multipliers = dual_->multipliers_at(plan)}}};
  // With every demand priced as unserved, a plane rules out fleets that are far too small.
  incumbent_.bound_mixes(dual_->plane_at(dual_->multipliers_at({})));
}

int MixAscent::depth() const {
  const auto found = ascents_.find(lowest_);
  return found == ascents_.end() ? 0 : found->second.depth;
}

bool MixAscent::exhausted() const { return depth() == tuning::kMostDepth; }

/// Of the mix whose capacity is nearest that of the lowest.
DualPoint MixAscent::nearest_multipliers() const {
  const auto distance = [&](const auto& entry) {
    double difference = 0;
    for (int type = 0; type < length(lowest_); ++type)
      difference += (entry.first[type] - lowest_[type]) * context_.instance.types[type].capacity;
    return entry.second.multipliers ? std::abs(difference) : kInfinity;
  };
  return std::ranges::min_element(ascents_, {}, distance)->second.multipliers.value();
}

int MixAscent::raise() {
  DualAscent& dual = dual_.value();
  Ascent& ascent = ascents_[lowest_];
  if (!ascent.multipliers) ascent.multipliers = nearest_multipliers();
  if (length(ascents_) * dual.bytes_for_multipliers() > bytes_) {
    for (auto& [mix, other] : ascents_) {
      if (mix != lowest_) other.multipliers.reset();
    }
  }
  double step = tuning::kFirstStep;
  int steps = tuning::kFirstSteps;
  for (int done = 0; done < ascent.depth; ++done) {
    step *= tuning::kStepShrink;
    steps = static_cast<int>(steps * tuning::kStepsGrowth);
  }
  ++ascent.depth;
  guide_ =
      dual.ascend(ascent.multipliers.value(), lowest_, steps, step, step * tuning::kStepShrink);
  incumbent_.bound_mixes(dual.plane_at(ascent.multipliers.value()));
  find_lowest();
  return steps;
}

bool MixAscent::split_windows(double gap, Effort effort, double bytes) {
  Ascent& ascent = ascents_[lowest_];
  if (ascent.split_gap <= gap) return false;
  auto [bound, guide] = solve_windows(context_, dual_.value().split_at(nearest_multipliers()),
                                      lowest_.front(), gap, effort, bytes);
  ascent.split_gap = gap;
  incumbent_.bound_sizes({lowest_.front(), lowest_.front() + 1}, bound);
  guide_ = std::move(guide);
  find_lowest();
  return true;
}

void MixAscent::find_lowest() {
  lowest_ = incumbent_.prove_by_fleets(context_.stop).value_or(lowest_);
}

}  // namespace waystop
