#include "general/fleet_limits.h"

#include "support/numbers.h"

namespace waystop::general {
namespace {

/// Whether one more unit of `type` leaves room for the least numbers of all types.
bool has_place(const Instance& instance, FleetMix mix, int type) {
  if (++mix[type] > instance.types[type].max_units.value_or(kAnyNumber)) return false;
  for (int at = 0; at < length(mix); ++at)
    mix[at] = std::max(mix[at], instance.types[at].min_units);
  return sum(mix) <= instance.domain.max_units;
}

bool can_join(const Instance& instance, const Counts& counts, const Unit& unit) {
  if (length(unit.stops) != instance.periods()) return false;
  for (int t = 0; t < instance.periods(); ++t) {
    const int j = unit.stops[t];
    if (j == kNotServing) continue;
    if (j < 0 || j >= instance.sites() ||
        counts[t][j] >= instance.room(instance.type_of(unit), t, j))
      return false;
  }
  return instance.travel.route_cost(unit.stops) < kInfinity;
}

}  // namespace

bool allows(const Instance& instance, const FleetMix& mix) {
  for (int at = 0; at < length(mix); ++at) {
    const UnitType& type = instance.types[at];
    if (mix[at] < type.min_units || mix[at] > type.max_units.value_or(kAnyNumber)) return false;
  }
  return sum(mix) >= instance.domain.min_units && sum(mix) <= instance.domain.max_units;
}

std::optional<Plan> fitted(const Instance& instance, const Plan& plan) {
  Plan kept;
  FleetMix mix(instance.types.size());
  Counts counts(instance.periods(), instance.sites());
  const auto add = [&](int type, const std::vector<int>& stops) {
    kept.units.push_back({"", stops, instance.types[type].id});
    ++mix[type];
    for (int t = 0; t < length(stops); ++t) {
      if (stops[t] != kNotServing) ++counts[t][stops[t]];
    }
  };
  for (const Unit& unit : plan.units) {
    const int type = instance.type_of(unit);
    if (type >= 0 && has_place(instance, mix, type) && can_join(instance, counts, unit))
      add(type, unit.stops);
  }
  const std::vector idle(instance.periods(), kNotServing);
  std::vector<int> types = counting(0, length(mix));
  std::ranges::stable_sort(types, {}, [&](int type) { return instance.types[type].unit_cost; });
  for (const int type : types) {
    while (mix[type] < instance.types[type].min_units) add(type, idle);
  }
  for (const int type : types) {
    while (sum(mix) < instance.domain.min_units && has_place(instance, mix, type)) add(type, idle);
  }
  return allows(instance, mix) ? std::optional(std::move(kept)) : std::nullopt;
}

}  // namespace waystop::general
