#include "search/fitting.h"

#include "support/numbers.h"

namespace waystop {
namespace {

/// Whether one more unit of `type` leaves room for the least numbers of all types.
bool has_place(const Instance& instance, FleetMix mix, int type) {
  if (++mix[type] > instance.types[type].max_units.value_or(kAnyNumber)) return false;
  for (int at = 0; at < length(mix); ++at)
    mix[at] = std::max(mix[at], instance.types[at].min_units);
  return sum(mix) <= instance.domain.max_units && instance.least_cost(mix) <= instance.budget;
}

bool belongs(const Instance& instance, const Unit& unit) {
  const auto is_stop = [&](int site) { return site >= kNotServing && site < instance.sites(); };
  return instance.type_of(unit) >= 0 && length(unit.stops) == instance.periods() &&
         std::ranges::all_of(unit.stops, is_stop);
}

/// Without the stops that have no room or come too soon, and what is then too short or too long a
/// stay.
std::vector<int> drivable_part(const Instance& instance, const Counts& counts, const Unit& unit) {
  const Travel& travel = instance.travel_of(unit);
  std::vector<int> stops = unit.stops;
  for (int t = 0, last = -1; t < length(stops); ++t) {
    const int j = stops[t];
    if (j == kNotServing) continue;
    const bool in_time = last < travel.shift_start(t)
                             ? travel.can_start(t, j)
                             : travel.arrival(last, travel.time(stops[last], j)) <= t;
    if (in_time && counts[t][j] < instance.room(instance.type_of(unit), t, j)) {
      last = t;
    } else {
      stops[t] = kNotServing;
    }
  }
  while (const std::optional<Visit> bad = travel.bad_stay(stops)) stops[bad->end - 1] = kNotServing;
  return travel.route_cost(stops) < kInfinity ? stops : std::vector(stops.size(), kNotServing);
}

}  // namespace

bool allows(const Instance& instance, const FleetMix& mix) {
  for (int at = 0; at < length(mix); ++at) {
    const UnitType& type = instance.types[at];
    if (mix[at] < type.min_units || mix[at] > type.max_units.value_or(kAnyNumber)) return false;
  }
  return sum(mix) >= instance.domain.min_units && sum(mix) <= instance.domain.max_units &&
         instance.least_cost(mix) <= instance.budget;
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
    if (belongs(instance, unit) && has_place(instance, mix, instance.type_of(unit)))
      add(instance.type_of(unit), drivable_part(instance, counts, unit));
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

}  // namespace waystop
