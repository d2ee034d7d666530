#pragma once

#include <span>
#include <vector>

#include "bounds/branch_and_price/dual/cut.h"

namespace waystop {

/// The layouts of one period that are open to choice.
struct Choices {
  std::vector<int> lower;
  std::vector<int> upper;
  int max_units = 0;

  static Choices within(const Domain& domain, int period, int max_units);

  /// How many more units the limits leave room for; negative if no layout fits them.
  [[nodiscard]] int room() const;
  [[nodiscard]] bool only_one() const { return lower == upper || room() == 0; }

  bool operator==(const Choices&) const = default;
};

/// Finds the layout that minimises `cut` plus a dual on each unit, and returns that minimum.
/// At least one layout must fit `choices`.
double choose_layout(const Cut& cut, std::span<const double> duals, const Choices& choices,
                     std::span<int> layout);

}  // namespace waystop
