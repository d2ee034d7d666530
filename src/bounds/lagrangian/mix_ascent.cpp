#include "bounds/lagrangian/mix_ascent.h"

#include "bounds/lagrangian/tuning.h"
#include "lp/branch_and_bound.h"

namespace waystop {

MixAscent::MixAscent(const SearchContext& context, int most_units, double bytes)
    : context_(context), most_units_(most_units), bytes_(bytes), planes_(1) {
  for (const UnitType& type : context.instance.types)
    planes_.front().slopes.push_back(type.unit_cost);
}

void MixAscent::restart(WindowScenarios scenarios, const Plan& plan, double objective) {
  dual_.emplace(context_, std::move(scenarios));
  price_scale_ = dual_->price_scale(objective);
  lowest_ = context_.instance.units_by_type(plan);
  ascents_ = {{lowest_, {.multipliers = dual_->multipliers_at(plan)}}};
  // With every demand priced as unserved, a plane rules out fleets that are far too small.
  planes_.push_back(dual_->plane_at(dual_->multipliers_at({})));
}

int MixAscent::depth() const {
  const auto found = ascents_.find(lowest_);
  return found == ascents_.end() ? 0 : found->second.depth;
}

bool MixAscent::exhausted() const { return depth() == tuning::kMostDepth; }

double MixAscent::bound_at(const FleetMix& mix) const {
  const auto known = ascents_.find(mix);
  double highest = known == ascents_.end() ? 0 : known->second.split_bound;
  for (const Plane& plane : planes_) highest = std::max(highest, plane.at(mix));
  return highest;
}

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
  double step = tuning::kFirstStep * price_scale_;
  int steps = tuning::kFirstSteps;
  for (int done = 0; done < ascent.depth; ++done) {
    step *= tuning::kStepShrink;
    steps = static_cast<int>(steps * tuning::kStepsGrowth);
  }
  ++ascent.depth;
  guide_ =
      dual.ascend(ascent.multipliers.value(), lowest_, steps, step, step * tuning::kStepShrink);
  Plane plane = dual.plane_at(ascent.multipliers.value());
  planes_.push_back(std::move(plane));
  find_lowest();
  return steps;
}

bool MixAscent::split_windows(double gap, Effort effort, double bytes) {
  Ascent& ascent = ascents_[lowest_];
  if (ascent.split_gap <= gap) return false;
  auto [bound, guide] = solve_windows(context_, dual_.value().split_at(nearest_multipliers()),
                                      lowest_.front(), gap, effort, bytes);
  ascent.split_gap = gap;
  ascent.split_bound = std::max(ascent.split_bound, bound);
  guide_ = std::move(guide);
  find_lowest();
  return true;
}

void MixAscent::find_lowest() { lowest_.size() == 1 ? find_lowest_size() : find_lowest_mix(); }

void MixAscent::find_lowest_size() {
  for (int units = context_.instance.domain.min_units; units <= most_units_; ++units) {
    if (bound_at({units}) < bound_at(lowest_)) lowest_ = {units};
  }
  bound_ = std::max(bound_, bound_at(lowest_));
}

void MixAscent::find_lowest_mix() {
  const Instance& instance = context_.instance;
  double least = bound_at(lowest_);
  Program program;
  std::vector<Program::Entry> units;
  for (const UnitType& type : instance.types) {
    const double most = std::min(most_units_, type.max_units.value_or(kAnyNumber));
    units.push_back(
        {program.add_column({.lower = 1.0 * type.min_units, .upper = most, .rank = 1}), 1});
  }
  program.add_row({1.0 * instance.domain.min_units, 1.0 * most_units_}, units);
  const Program limits = program;
  double highest = 0;
  for (const Plane& plane : planes_)
    highest = std::max(
        highest, plane.constant + most_units_ * std::max(0.0, std::ranges::max(plane.slopes)));
  const int height = program.add_column({.cost = 1, .upper = 2 * highest});
  for (const Plane& plane : planes_) {
    for (Program::Entry& entry : units) entry.value = -plane.slopes[entry.index];
    program.add_entry(program.add_row({plane.constant, kInfinity}, units), height, 1);
  }
  const auto take = [&](std::span<const double> values) {
    FleetMix mix;
    for (const double value : values.first(units.size()))
      mix.push_back(static_cast<int>(std::lround(value)));
    if (bound_at(mix) < least) least = bound_at(lowest_ = mix);
    return false;
  };
  BranchAndBound tree(program, limits, {take, [&] { return least * (1 - 1e-7); }}, context_.stop);
  while (!tree.finished()) tree.step();
  bound_ = std::max(bound_, std::min(least, tree.bound()));
}

}  // namespace waystop
