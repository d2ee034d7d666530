#pragma once

#include "instance/instance.h"

namespace waystop {

/// What money is worth to a local search, in the objective's own unit. Without a budget that is its
/// weight, or where it has none, just enough to break ties. With one it is a Lagrange multiplier,
/// which rises while the budget binds and otherwise falls.
class MoneyPrice {
 public:
  /// `unserved_cost` is that of serving nobody.
  MoneyPrice(const Instance& instance, double unserved_cost);

  [[nodiscard]] double now() const { return price_; }
  /// By which plans within the budget are compared.
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] double overspend(double money) const { return std::max(0.0, money - budget_); }
  /// What the search counts for `money`. Beyond the budget it is dearer.
  [[nodiscard]] double charge(double money) const;

  /// Its steps shrink each time that it turns, down to the share `least_step`.
  void adapt(bool binds, double least_step);
  void set(double price) { price_ = std::clamp(price, weight_, highest_); }

 private:
  double budget_ = kInfinity;
  double weight_;
  double lowest_;  ///< From which it rises.
  double highest_;
  double price_;
  double step_;
  bool bound_last_ = false;
};

}  // namespace waystop
