#pragma once

#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// The costs and capacities of the second stage.
struct ServiceCosts {
  [[nodiscard]] int customers() const { return access.columns(); }
  [[nodiscard]] int sites() const { return access.rows(); }

  /// Cost per demand, [site][customer]. Infinite where serving is forbidden or costs more than
  /// leaving the demand unserved.
  Matrix<double> access;
  std::vector<double> unmet;  ///< Cost per unserved demand, by customer.
  double capacity = 0;        ///< Of one unit, of the largest type, in one period.
};

}  // namespace waystop
