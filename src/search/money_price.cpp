#include "search/money_price.h"

#include <utility>

namespace waystop {
namespace {

// As shares of the price at which all the money would be worth all the demand.
constexpr double kPriceOfATie = 1e-6;
constexpr double kLowestThatBinds = 1e-3;
constexpr double kHighestPrice = 100;

constexpr double kFirstPriceStep = 1;
constexpr double kStepShrink = 0.7;
/// Money beyond the budget costs so many times the price, on top of it.
constexpr double kOverspendFactor = 2;

/// The budget, or else a rough figure for one busy unit.
double money_scale(const Instance& instance) {
  const Travel& travel = instance.travel;
  const double each_period = travel.shift_cost() / travel.shift_length() + travel.dearest_drive() +
                             std::ranges::max(instance.fees);
  const double money = instance.budget < kInfinity
                           ? instance.budget
                           : instance.idle_unit_cost(0) + instance.periods() * each_period;
  return money > 0 ? money : 1;
}

}  // namespace

MoneyPrice::MoneyPrice(const Instance& instance, double unserved_cost)
    : weight_(instance.money_weight),
      lowest_(weight_),
      highest_(weight_),
      price_(weight_),
      step_(kFirstPriceStep) {
  if (weight_ > 0 && !instance.has(Feature::kBudget)) return;
  const double even = (unserved_cost > 0 ? unserved_cost : 1) / money_scale(instance);
  price_ = highest_ = weight_ = weight_ > 0 ? weight_ : kPriceOfATie * even;
  lowest_ = std::max(weight_, kLowestThatBinds * even);
  if (!instance.has(Feature::kBudget)) return;
  budget_ = instance.budget;
  highest_ = kHighestPrice * std::max(weight_, even);
}

double MoneyPrice::charge(double money) const {
  return price_ * (money + (money < kInfinity ? kOverspendFactor * overspend(money) : 0));
}

void MoneyPrice::adapt(bool binds, double least_step) {
  if (std::exchange(bound_last_, binds) != binds) step_ = std::max(least_step, kStepShrink * step_);
  if (binds) {
    set(std::max(lowest_, price_) * (1 + step_));
  } else {
    set(price_ > lowest_ ? price_ / (1 + step_) : weight_);
  }
}

}  // namespace waystop
