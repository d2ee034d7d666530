#pragma once

#include <span>
#include <vector>

#include "instance/service_costs.h"
#include "support/stop.h"

namespace waystop {

/// Nested groups of sites that lie close together. A relaxation that is denied half a unit at one
/// site just moves it next door, so a search does better to settle a whole region's count first.
class Regions {
 public:
  /// The sites whose places in `order` run from `first` up to `last`.
  struct Region {
    int first = 0;
    int last = 0;

    [[nodiscard]] int size() const { return last - first; }
    [[nodiscard]] bool holds(int place) const { return first <= place && place < last; }
  };

  Regions(const ServiceCosts& service_costs, const Stop& stop);

  /// Each site alone, then groups of several. Any two are apart, or one holds the other. The
  /// last holds all.
  [[nodiscard]] std::span<const Region> all() const { return regions_; }
  [[nodiscard]] std::span<const int> order() const { return order_; }
  /// Each site's place in `order`.
  [[nodiscard]] std::span<const int> places() const { return places_; }

 private:
  std::vector<Region> regions_;
  std::vector<int> order_;
  std::vector<int> places_;
};

}  // namespace waystop
