#pragma once

#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// The costs and capacities of the second stage.
struct ServiceCosts {
  [[nodiscard]] int customers() const { return access.columns(); }
  [[nodiscard]] int sites() const { return access.rows(); }
  /// The problem's own customers, of which each has a customer here in each tier.
  [[nodiscard]] int places() const { return customers() / tiers; }
  [[nodiscard]] double share_who_come(int site, int place) const {
    return uptake.empty() ? 1 : uptake[site][place];
  }

  /// Cost per demand, [site][customer]. Infinite where serving is forbidden or costs more than
  /// leaving the demand unserved.
  Matrix<double> access;
  std::vector<double> unmet;  ///< Cost per unserved demand, by customer.
  double capacity = 0;        ///< Of one unit, of the largest type, in one period.
  int tiers = 1;  ///< Each has an equal share of every place's demand. The first counts most.
  Matrix<double> uptake;  ///< [site][place], or empty. `access` already allows for it.
};

}  // namespace waystop
