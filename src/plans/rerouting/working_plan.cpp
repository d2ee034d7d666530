#include "plans/rerouting/working_plan.h"

#include "support/numbers.h"

namespace waystop {

WorkingPlan::WorkingPlan(const Instance& instance, const QuotaRows& rows, const Plan& plan)
    : instance_(&instance),
      rows_(&rows),
      counts_(instance.periods(), instance.sites()),
      served_(instance.types.size(), Matrix<int>(instance.windows(), instance.sites())),
      capacity_(instance.windows(), instance.sites()),
      row_values_(rows.size()),
      window_costs_(instance.windows()) {
  for (const Unit& unit : plan.units) {
    add_unit(instance.type_of(unit));
    set_stops(units() - 1, unit.stops);
  }
}

bool WorkingPlan::keeps_rows() const {
  for (int row = 0; row < rows_->size(); ++row) {
    if (rows_->breach(row, row_values_[row]) > 0) return false;
  }
  return true;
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
  for (const auto& [row, group] : rows_->at(site)) {
    const int before = group->units(counts_[period]);
    const int cap = group->caps[period];
    row_values_[row] += std::min(cap, before + change) - std::min(cap, before);
  }
  counts_[period][site] += change;
  const int window = period / instance_->window;
  served_[type][window][site] += change;
  double& capacity = capacity_[window][site] = 0;
  for (int at = 0; at < length(served_); ++at)
    capacity += served_[at][window][site] * instance_->types[at].capacity;
  window_costs_[window].reset();
}

double WorkingPlan::cost(WindowCosts& costs) {
  double total = instance_->first_stage_cost(plan_).total();
  for (int window = 0; window < length(window_costs_) && total < kInfinity; ++window) {
    std::optional<double>& known = window_costs_[window];
    if (!known) known = costs.cost(window, capacity_[window]);
    total += *known;
  }
  return total;
}

}  // namespace waystop
