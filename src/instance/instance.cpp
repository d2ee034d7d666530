#include "instance/instance.h"

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

bool types_fit(const Instance& instance, const Plan& plan) {
  if (instance.types.size() == 1) return true;
  for (const Unit& unit : plan.units) {
    const int type = instance.type_of(unit);
    const auto is_barred = [&](int j) { return j != kNotServing && instance.barred[type][j] != 0; };
    if (type < 0 || std::ranges::any_of(unit.stops, is_barred)) return false;
  }
  const std::vector<int> units = instance.units_by_type(plan);
  for (int at = 0; at < length(units); ++at) {
    const UnitType& type = instance.types[at];
    if (units[at] < type.min_units || units[at] > type.max_units.value_or(kAnyNumber)) return false;
  }
  return true;
}

}  // namespace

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
  Capacity capacity(windows(), sites());
  for (const Unit& unit : plan.units) {
    const double each = types[type_of(unit)].capacity;
    for (int t = 0; t < periods(); ++t) {
      if (unit.stops[t] != kNotServing) capacity[t / window][unit.stops[t]] += each;
    }
  }
  return capacity;
}

bool Instance::admits(const Plan& plan) const {
  if (!types_fit(*this, plan)) return false;
  const Counts counts = count(plan);
  const auto can_drive = [&](const Unit& unit) {
    return travel.route_cost(unit.stops) < kInfinity;
  };
  return domain.contains(counts, length(plan.units)) &&
         std::ranges::all_of(plan.units, can_drive) &&
         std::ranges::all_of(rows, [&](const CountRow& row) { return row.holds(counts); });
}

CostParts Instance::first_stage_cost(const Plan& plan, bool as_is) const {
  CostParts cost;
  const std::vector<int> units = units_by_type(plan);
  for (int type = 0; type < length(types); ++type)
    cost.fleet += types[type].unit_cost * units[type];
  int idle_periods = 0;
  for (const Unit& unit : plan.units) {
    cost.moving += as_is ? travel.drive(unit.stops).cost : travel.route_cost(unit.stops);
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

}  // namespace waystop
