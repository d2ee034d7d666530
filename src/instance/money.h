// Changes to how an instance counts money.
#pragma once

#include "instance/instance.h"

namespace waystop {

/// Cuts the fleet to what `money` could pay for. If every fleet that is left could pay for anything
/// that it did, that is all. Otherwise the instance has `Feature::kBudget`, under the name `rule`.
void set_budget_of(Instance& instance, double money, std::string_view rule);

/// With all money multiplied by `price`, which then has a weight of 1 and no budget.
Instance at_price_of_money(Instance instance, double price);

}  // namespace waystop
