#include "instance/instance.h"

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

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
  Counts counts(periods(), slots());
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < counts.rows(); ++t) {
      if (unit.stops[t] != kNotServing) ++counts[t][unit.stops[t]];
    }
  }
  return counts;
}

bool Instance::admits(const Plan& plan) const {
  const Counts counts = count(plan);
  const auto can_drive = [&](const Unit& unit) {
    return travel.route_cost(unit.stops) < kInfinity;
  };
  return domain.contains(counts, length(plan.units)) &&
         std::ranges::all_of(plan.units, can_drive) &&
         std::ranges::all_of(rows, [&](const CountRow& row) { return row.holds(counts); });
}

CostParts Instance::first_stage_cost(const Plan& plan) const {
  CostParts cost{.fleet = unit_cost() * length(plan.units)};
  int idle_periods = 0;
  for (const Unit& unit : plan.units) {
    cost.moving += travel.route_cost(unit.stops);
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
