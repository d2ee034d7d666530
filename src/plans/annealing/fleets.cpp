#include "plans/annealing/fleets.h"

#include "model/limits.h"
#include "plans/annealing/tuning.h"
#include "search/fitting.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

Unit idle_unit(const Instance& instance, int type) {
  return {"", std::vector(instance.periods(), kNotServing), instance.types[type].id};
}

bool has_room(const Instance& instance, const Plan& plan, int type) {
  FleetMix mix = instance.units_by_type(plan);
  return ++mix[type] <= instance.types[type].max_units.value_or(kAnyNumber) &&
         sum(mix) <= std::min(instance.domain.max_units, kMaxUnits) &&
         instance.least_cost(mix) <= instance.budget;
}

bool is_free(const Instance& instance, int type) {
  long long all = 0;
  for (const UnitType& each : instance.types) all += each.max_units.value_or(kAnyNumber);
  return instance.idle_unit_cost(type) == 0 &&
         all <= std::min(instance.domain.max_units, tuning::kMostFreeUnits);
}

/// -1 if the type has no unit to spare.
int least_busy(const Instance& instance, const Plan& plan, int type) {
  if (instance.units_by_type(plan)[type] <= instance.types[type].min_units ||
      is_free(instance, type))
    return -1;
  const auto idleness = [&](const Unit& unit) {
    return instance.type_of(unit) == type ? std::ranges::count(unit.stops, kNotServing) : -1;
  };
  return static_cast<int>(std::ranges::max_element(plan.units, {}, idleness) - plan.units.begin());
}

}  // namespace

Plan with_free_units(const Instance& instance, Plan plan) {
  for (int type = 0; type < length(instance.types); ++type) {
    while (is_free(instance, type) && has_room(instance, plan, type))
      plan.units.push_back(idle_unit(instance, type));
  }
  return plan;
}

Plan without_idle_units(const Instance& instance, Plan plan) {
  for (int at = length(plan.units) - 1; at >= 0; --at) {
    FleetMix mix = instance.units_by_type(plan);
    --mix[instance.type_of(plan.units[at])];
    if (is_idle(plan.units[at]) && allows(instance, mix)) plan.units.erase(plan.units.begin() + at);
  }
  return plan;
}

std::vector<Plan> larger_fleets(const Instance& instance, const Plan& plan) {
  std::vector<Plan> plans;
  for (int type = 0; type < length(instance.types); ++type) {
    if (has_room(instance, plan, type))
      plans.emplace_back(plan).units.push_back(idle_unit(instance, type));
  }
  return plans;
}

std::vector<Plan> nearby_fleets(const Instance& instance, const Plan& plan) {
  std::vector<Plan> plans = larger_fleets(instance, plan);
  for (int type = 0; type < length(instance.types); ++type) {
    const int spare = least_busy(instance, plan, type);
    if (spare < 0) continue;
    Plan smaller = plan;
    smaller.units.erase(smaller.units.begin() + spare);
    for (Plan& other : larger_fleets(instance, smaller)) {
      if (instance.type_of(other.units.back()) == type) continue;
      other.units.back().stops = plan.units[spare].stops;
      plans.push_back(std::move(other));
    }
    if (length(smaller.units) >= instance.domain.min_units) plans.push_back(std::move(smaller));
  }
  return plans;
}

}  // namespace waystop::rounds
