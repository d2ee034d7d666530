#pragma once

#include <span>
#include <vector>

#include "instance/service_costs.h"
#include "support/simd.h"
#include "support/stop.h"

namespace waystop {

/// The largest float that is not above `value`, which is not negative.
float float_below(double value);

/// The service costs as the bound reads it: each site's customers from nearest to farthest, in
/// single precision. Costs are rounded down, so a bound made from them still holds.
class SiteReach {
 public:
  struct Neighbour {
    int customer;
    float cost;
  };

  SiteReach(const ServiceCosts& service_costs, const Stop& stop);

  [[nodiscard]] int sites() const { return static_cast<int>(neighbours_.size()); }
  [[nodiscard]] int customers() const { return static_cast<int>(unmet_.size()); }
  [[nodiscard]] std::span<const Neighbour> neighbours(int site) const { return neighbours_[site]; }
  [[nodiscard]] float unmet(int customer) const { return unmet_[customer]; }
  /// The least that any demand of this customer can cost.
  [[nodiscard]] float cheapest(int customer) const { return cheapest_[customer]; }
  /// The most that any demand can cost if it is served.
  [[nodiscard]] float dearest() const { return dearest_; }
  /// Whether unmet demand dwarfs access, so that multipliers have two scales.
  [[nodiscard]] bool stiff() const { return stiff_; }
  [[nodiscard]] double capacity() const { return capacity_; }

  /// [group of `kLanes` sites][customer]; vast where a site cannot serve. Empty if there are too
  /// many places for a sparse table to pay.
  [[nodiscard]] const Matrix<Lanes>& costs_by_customer() const { return costs_by_customer_; }

 private:
  Matrix<Lanes> costs_by_customer_;
  std::vector<std::vector<Neighbour>> neighbours_;
  std::vector<float> unmet_;
  std::vector<float> cheapest_;
  float dearest_ = 0;
  bool stiff_ = false;
  double capacity_;
};

}  // namespace waystop
