#pragma once

#include <span>

#include "bounds/branch_and_price/dual/cut.h"
#include "instance/network.h"

namespace waystop {

/// The cheapest fleet under given cuts if moving took no time and cost nothing. Each period then
/// picks its own best sites. That bounds the flow from below, and equals it where moves are free.
class FreeFleet {
 public:
  struct Choice {
    double value;
    int units;
  };

  /// `domain` must outlive this.
  FreeFleet(const Network& network, const Domain& domain, const Stop& stop);

  /// One period's part of the value, with at most `units` serving.
  double choose(int period, const Cut& cut, int units, std::span<int> layout) const;
  double with(int units, std::span<const Cut> cuts, Counts& counts) const;
  /// Over the fleet sizes of the domain; infinite if none is large enough.
  Choice best(std::span<const Cut> cuts, Counts& counts, int guess) const;

  /// The smallest fleet that the domain's promised stops leave possible.
  [[nodiscard]] int least_units() const { return least_units_; }

 private:
  const Domain& domain_;
  const Stop& stop_;
  double unit_cost_;
  std::vector<double> serve_cost_;
  int least_units_;
};

}  // namespace waystop
