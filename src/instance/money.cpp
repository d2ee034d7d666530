#include "instance/money.h"

#include "model/limits.h"

namespace waystop {
namespace {

/// No route of that type costs more.
double most_unit_cost(const Instance& instance, int type) {
  const Travel& travel = instance.travel_of(type);
  const double period = std::max(instance.idle_cost, std::ranges::max(instance.fees));
  const int shifts = (instance.periods() - 1) / travel.shift_length() + 1;
  return instance.types[type].unit_cost + instance.periods() * period +
         shifts * travel.shift_cost() + (instance.periods() + shifts) * travel.dearest_drive();
}

}  // namespace

void set_budget_of(Instance& instance, double money, std::string_view rule) {
  instance.budget = with_rounding_margin(money);
  int most_units = 0;
  double dearest = 0;
  for (int at = 0; at < length(instance.types); ++at) {
    const double each = instance.least_unit_cost(at);
    const int units = each > 0
                          ? static_cast<int>(std::min<double>(instance.budget / each, kMaxUnits))
                          : kMaxUnits;
    std::optional<int>& most = instance.types[at].max_units;
    most = std::min(most.value_or(kAnyNumber), units);
    most_units = std::max(most_units, units);
    dearest = std::max(dearest, most_unit_cost(instance, at));
  }
  instance.domain.max_units = std::min(instance.domain.max_units, most_units);
  if (instance.domain.max_units * dearest > instance.budget)
    instance.uses.push_back({Feature::kBudget, rule});
}

Instance at_price_of_money(Instance instance, double price) {
  for (UnitType& type : instance.types) type.unit_cost *= price;
  for (double& fee : instance.fees) fee *= price;
  instance.idle_cost *= price;
  instance.travel.scale_costs(price);
  for (Travel& travel : instance.other_travels) travel.scale_costs(price);
  instance.budget = kInfinity;
  instance.money_weight = 1;
  std::erase_if(instance.uses, [&](const Instance::Use& use) {
    // Free driving makes a smaller network, unless it was its cost that barred some drive.
    const bool is_free =
        price == 0 &&
        (use.feature == Feature::kShiftCosts ||
         (use.feature == Feature::kDrivingCost && !instance.travel.lacks_distances()));
    return is_free || use.feature == Feature::kBudget || use.feature == Feature::kMoneyWeight;
  });
  return instance;
}

}  // namespace waystop
