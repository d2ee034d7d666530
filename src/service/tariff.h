#pragma once

#include <vector>

#include "waystop/problem.h"

namespace waystop {

/// The prices of the second stage, with priorities and the travel limit folded in.
struct Tariff {
  explicit Tariff(const Problem& problem);

  [[nodiscard]] int customers() const { return access.columns(); }
  [[nodiscard]] int sites() const { return access.rows(); }

  /// Cost per demand, [site][customer]. Infinite where serving is forbidden or costs more than
  /// leaving the demand unserved.
  Matrix<double> access;
  std::vector<double> unmet;  ///< Cost per unserved demand, by customer.
  double capacity;
};

}  // namespace waystop
