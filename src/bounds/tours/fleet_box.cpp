#include "bounds/tours/fleet_box.h"

#include "model/limits.h"
#include "support/numbers.h"

namespace waystop::rounds {

void isolate(std::vector<FleetBox>& boxes, std::span<const int> mix) {
  const auto holder = std::ranges::find_if(boxes, [&](const FleetBox& box) {
    return std::ranges::equal(box.least, mix, std::less_equal()) &&
           std::ranges::equal(mix, box.most, std::less_equal());
  });
  if (holder == boxes.end()) return;
  FleetBox box = *holder;
  boxes.erase(holder);
  for (int type = 0; type < length(mix); ++type) {
    if (mix[type] < box.most[type]) boxes.push_back(box.split_above(type, mix[type]));
    if (mix[type] == box.least[type]) continue;
    FleetBox rest = box.split_above(type, mix[type] - 1);
    boxes.push_back(std::exchange(box, std::move(rest)));
  }
  boxes.insert(boxes.begin(), std::move(box));
}

double FleetBox::lowest(const Plane& plane, const Domain& domain) const {
  std::vector<int> types = counting(0, length(least));
  std::ranges::stable_sort(types, {}, [&](int type) { return plane.slopes[type]; });
  int units = sum(least);
  double value = plane.constant + dot(plane.slopes, least);
  for (const int type : types) {
    const int wanted = plane.slopes[type] < 0 ? domain.max_units : domain.min_units;
    const int more = std::clamp(wanted - units, 0, most[type] - least[type]);
    units += more;
    value += more * plane.slopes[type];
  }
  return units >= domain.min_units && units <= domain.max_units ? value : kInfinity;
}

FleetBox FleetBox::split_above(int type, int units) {
  FleetBox above = *this;
  above.least[type] = units + 1;
  most[type] = units;
  return above;
}

std::vector<FleetBox> all_fleets(const Instance& instance) {
  std::vector<FleetBox> boxes(1);
  for (const UnitType& type : instance.types) {
    boxes[0].least.push_back(type.min_units);
    boxes[0].most.push_back(std::min(type.max_units.value_or(kMaxUnits), kMaxUnits));
  }
  isolate(boxes, std::vector<int>(instance.types.size()));
  return boxes;
}

}  // namespace waystop::rounds
