#include "search/fleet_bounds.h"

#include "lp/branch_and_bound.h"
#include "model/limits.h"

namespace waystop {

FleetBounds::FleetBounds(const Instance& instance)
    : instance_(instance), floors_(1 + std::min(instance.domain.max_units, kMaxUnits)) {
  Plane units;
  for (int type = 0; type < length(instance.types); ++type)
    units.slopes.push_back(instance.money_weight * instance.least_unit_cost(type));
  add(units);
}

void FleetBounds::add(const Plane& plane) {
  if (plane.slopes.size() > 1) return planes_.push_back(plane);
  for (int size = 0; size < length(floors_); ++size)
    floors_[size] = std::max(floors_[size], plane.constant + size * plane.slopes.front());
}

void FleetBounds::raise(Span sizes, double bound) {
  for (int size = sizes.first; size < std::min(sizes.end, length(floors_)); ++size)
    floors_[size] = std::max(floors_[size], bound);
}

double FleetBounds::at(const FleetMix& mix) const {
  double highest = floor(sum(mix));
  for (const Plane& plane : planes_) highest = std::max(highest, plane.at(mix));
  return highest;
}

FleetBounds::Lowest FleetBounds::lowest(int most, const Stop& stop) const {
  const Span sizes{std::max(1, instance_.domain.min_units), std::min(most + 1, length(floors_))};
  Lowest lowest;
  if (sizes.size() > 0 && !planes_.empty()) return lowest_mix(sizes, stop);
  for (int size = sizes.first; size < sizes.end; ++size) {
    if (floors_[size] < lowest.bound) lowest = {{size}, floors_[size]};
  }
  return lowest;
}

FleetBounds::Lowest FleetBounds::lowest_mix(Span sizes, const Stop& stop) const {
  const double most = sizes.end - 1;
  Program program;
  std::vector<Program::Entry> units;
  for (const UnitType& type : instance_.types) {
    const double upper = std::min(most, 1.0 * type.max_units.value_or(kAnyNumber));
    units.push_back(
        {program.add_column({.lower = 1.0 * type.min_units, .upper = upper, .rank = 1}), 1});
  }
  program.add_row({1.0 * sizes.first, most}, units);
  if (instance_.budget < kInfinity) {
    for (Program::Entry& entry : units) entry.value = instance_.least_unit_cost(entry.index);
    program.add_row({-kInfinity, instance_.budget}, units);
  }
  const Program limits = program;
  double highest = 0;
  for (const Plane& plane : planes_)
    highest =
        std::max(highest, plane.constant + most * std::max(0.0, std::ranges::max(plane.slopes)));
  const int height = program.add_column({.cost = 1, .upper = 2 * highest});
  for (const Plane& plane : planes_) {
    for (Program::Entry& entry : units) entry.value = -plane.slopes[entry.index];
    program.add_entry(program.add_row({plane.constant, kInfinity}, units), height, 1);
  }
  Lowest lowest;
  const auto take = [&](std::span<const double> values) {
    FleetMix mix;
    for (const double value : values.first(units.size()))
      mix.push_back(static_cast<int>(std::lround(value)));
    if (allows(instance_, mix) && sum(mix) > 0 && at(mix) < lowest.bound) lowest = {mix, at(mix)};
    return false;
  };
  BranchAndBound tree(program, limits, {take, [&] { return lowest.bound * (1 - 1e-7); }}, stop);
  while (!tree.finished()) tree.step();
  lowest.bound = std::min(lowest.bound, tree.bound());
  return lowest;
}

std::vector<FleetMix> neighbours_of(const Instance& instance, const FleetMix& mix) {
  std::vector<FleetMix> neighbours;
  for (int dropped = -1; dropped < length(mix); ++dropped) {
    for (int added = -1; added < length(mix); ++added) {
      FleetMix other = mix;
      if (dropped >= 0) --other[dropped];
      if (added >= 0) ++other[added];
      if (other != mix && allows(instance, other)) neighbours.push_back(std::move(other));
    }
  }
  return neighbours;
}

}  // namespace waystop
