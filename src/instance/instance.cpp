#include "instance/instance.h"

#include <map>

#include "model/patterns.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

bool types_fit(const Instance& instance, const Plan& plan) {
  if (instance.types.size() == 1) return true;
  if (std::ranges::any_of(plan.units, [&](const Unit& unit) { return instance.type_of(unit) < 0; }))
    return false;
  const std::vector<int> units = instance.units_by_type(plan);
  for (int at = 0; at < length(units); ++at) {
    const UnitType& type = instance.types[at];
    if (units[at] < type.min_units || units[at] > type.max_units.value_or(kAnyNumber)) return false;
  }
  return true;
}

/// Units serving at some sites, for each period in which any does.
std::map<int, int> units_at(std::span<const int> sites,
                            std::span<const std::vector<Visit>> visits) {
  std::map<int, int> units;
  for (const int site : sites) {
    for (const Visit& visit : visits[site]) {
      for (int t = visit.start; t < visit.end; ++t) ++units[t];
    }
  }
  return units;
}

/// The bounds on counts, and the types' hours and bars.
bool has_room(const Instance& instance, const Plan& plan) {
  for (const Visit& visit : visits_of(plan)) {
    for (int t = visit.start; t < visit.end; ++t) {
      if (instance.room(instance.type_of(plan.units[visit.unit]), t, visit.site) == 0) return false;
    }
  }
  if (!instance.has(Feature::kCountBounds)) return true;
  int promised = sum(instance.domain.lower.cells());
  for (const auto& [site, period, units] : stops_of(plan)) {
    if (units > instance.domain.upper[period][site]) return false;
    promised -= std::min(units, instance.domain.lower[period][site]);
  }
  return promised == 0;
}

bool keeps_rows_and_patterns(const Instance& instance, const Plan& plan) {
  if (instance.rows.empty() && instance.repeats.empty()) return true;
  const std::vector<std::vector<Visit>> visits = visits_by_site(plan, instance.sites());
  for (int j = 0; j < length(instance.repeats); ++j) {
    if (!instance.repeats[j].empty() && !visits[j].empty() &&
        !pattern_of(visits[j], instance.repeats[j], instance.periods(),
                    instance.travel.shift_length()))
      return false;
  }
  return std::ranges::all_of(instance.rows, [&](const CountRow& row) {
    int value = 0;
    for (const CountRow::Group& group : row.groups) {
      for (const auto& [period, units] : units_at(group.sites, visits))
        value += std::min(units, group.caps[period]);
    }
    return row.lower <= value && value <= row.upper;
  });
}

}  // namespace

void Instance::require_known(std::string_view consumer) const {
  using enum Feature;
  require_only(
      {kAccessLimits, kPriorities, kFees,      kCountBounds, kLeastFleet, kShifts,  kDrivingCost,
       kClosedTime,   kCountRows,  kUnitTypes, kWindows,     kMinStay,    kMaxStay, kShiftCosts,
       kRepeats,      kKeptStops,  kBudget,    kMoneyWeight, kBuildings,  kStandard},
      consumer);
}

bool Instance::has(Feature feature) const {
  return std::ranges::find(uses, feature, &Use::feature) != uses.end();
}

void Instance::require_only(std::initializer_list<Feature> known, std::string_view consumer,
                            std::string_view cure) const {
  for (const auto& [feature, rule] : uses) {
    if (std::ranges::find(known, feature) != known.end()) continue;
    refuse("{} does not model {}; {}", consumer, rule, cure);
  }
}

double Instance::least_cost(std::span<const int> units_by_type) const {
  double cost = 0;
  for (int type = 0; type < length(types); ++type)
    cost += units_by_type[type] * least_unit_cost(type);
  return cost;
}

double Instance::least_shift_cost() const {
  double least = travel.shift_cost();
  for (const Travel& other : other_travels) least = std::min(least, other.shift_cost());
  return least;
}

Counts Instance::count(const Plan& plan) const {
  Counts counts(periods(), sites());
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < counts.rows(); ++t) {
      if (unit.stops[t] != kNotServing) ++counts[t][unit.stops[t]];
    }
  }
  return counts;
}

std::vector<int> Instance::units_by_type(const Plan& plan) const {
  std::vector<int> units(types.size());
  for (const Unit& unit : plan.units) ++units[type_of(unit)];
  return units;
}

Capacity Instance::capacity(const Plan& plan) const {
  Capacity capacity = buildings.empty() ? Capacity(windows(), sites()) : buildings;
  for (const Unit& unit : plan.units) {
    const double each = types[type_of(unit)].capacity;
    for (int t = 0; t < periods(); ++t) {
      if (unit.stops[t] != kNotServing) capacity[t / window][unit.stops[t]] += each;
    }
  }
  return capacity;
}

bool Instance::admits(const Plan& plan) const {
  const auto can_drive = [&](const Unit& unit) {
    return travel_of(unit).route_cost(unit.stops) < kInfinity;
  };
  return length(plan.units) >= domain.min_units && length(plan.units) <= domain.max_units &&
         types_fit(*this, plan) && has_room(*this, plan) &&
         std::ranges::all_of(plan.units, can_drive) && keeps_rows_and_patterns(*this, plan) &&
         kept.allows(kept.moved(plan)) &&
         (budget == kInfinity || first_stage_cost(plan).money() <= budget);
}

CostParts Instance::first_stage_cost(const Plan& plan, bool as_is) const {
  CostParts cost;
  const std::vector<int> units = units_by_type(plan);
  for (int type = 0; type < length(types); ++type)
    cost.fleet += types[type].unit_cost * units[type];
  int idle_periods = 0;
  for (const Unit& unit : plan.units) {
    const Travel& own = travel_of(unit);
    const auto [driving, late, shifts] = own.drive(unit.stops);
    cost.moving += as_is || (late == 0 && !own.bad_stay(unit.stops)) ? driving : kInfinity;
    cost.fleet += shifts * own.shift_cost();
    for (const int site : unit.stops) {
      if (site == kNotServing) {
        ++idle_periods;
      } else {
        cost.fleet += fees[site];
      }
    }
  }
  cost.moving += idle_cost * idle_periods;
  return cost;
}

double Instance::first_stage_total(const Plan& plan, bool as_is) const {
  const double money = first_stage_cost(plan, as_is).money();
  return money < kInfinity ? money_weight * money + demand_weight * kept.price(plan) : kInfinity;
}

}  // namespace waystop
