#include "plans/rerouting/working_plan.h"

#include "support/numbers.h"

namespace waystop {

WorkingPlan::WorkingPlan(const Instance& instance, const QuotaRows& rows, const Plan& plan)
    : instance_(&instance),
      rows_(rows, instance.periods()),
      counts_(instance.periods(), instance.sites()),
      served_(instance.types.size(), Matrix<int>(instance.windows(), instance.sites())),
      capacity_(instance.capacity({})),
      window_costs_(instance.windows()) {
  for (const Unit& unit : plan.units) {
    add_unit(instance.type_of(unit));
    set_stops(units() - 1, unit.stops);
  }
}

void WorkingPlan::add_unit(int type) {
  plan_.units.push_back({"", std::vector(counts_.rows(), kNotServing), instance_->types[type].id});
}

void WorkingPlan::remove_unit(int unit) {
  set_stops(unit, std::vector(counts_.rows(), kNotServing));
  plan_.units.erase(plan_.units.begin() + unit);
}

void WorkingPlan::set_stops(int unit, std::span<const int> stops) {
  std::vector<int>& own = plan_.units[unit].stops;
  for (int t = 0; t < length(own); ++t) {
    if (own[t] == stops[t]) continue;
    if (own[t] != kNotServing) count(type(unit), t, own[t], -1);
    own[t] = stops[t];
    if (own[t] != kNotServing) count(type(unit), t, own[t], +1);
  }
}

void WorkingPlan::count(int type, int period, int site, int change) {
  rows_.add(site, {period, period + 1}, change);
  counts_[period][site] += change;
  const int window = period / instance_->window;
  served_[type][window][site] += change;
  double& capacity = capacity_[window][site] = instance_->building(window, site);
  for (int at = 0; at < length(served_); ++at)
    capacity += served_[at][window][site] * instance_->types[at].capacity;
  window_costs_[window].reset();
}

double WorkingPlan::cost_of_demand(WindowCosts& costs) {
  double total = 0;
  const auto price = [&](int window) {
    if (!window_costs_[window]) window_costs_[window] = costs.cost(window, capacity_[window]);
  };
  if (std::ranges::count(window_costs_, std::optional<double>()) > 1)
    costs.for_each({0, length(window_costs_)}, price);
  for (int window = 0; window < length(window_costs_); ++window) {
    price(window);
    total += window_costs_[window].value();
  }
  return total;
}

}  // namespace waystop
