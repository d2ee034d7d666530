// What is proven of each fleet. A unit costs so much that a fractional fleet gives a poor bound, so
// methods bound one mix of types at a time. A dual solution gives a plane under the cost of all
// mixes, as in Kelley's method, and a tree gives a floor under a range of sizes.
#pragma once

#include "search/fitting.h"
#include "support/numbers.h"
#include "support/stop.h"

namespace waystop {

/// A lower bound on the cost of every plan, as a linear function of its units of each type.
struct Plane {
  [[nodiscard]] double at(const FleetMix& mix) const { return constant + dot(slopes, mix); }

  double constant = 0;
  std::vector<double> slopes;
};

class FleetBounds {
 public:
  struct Lowest {
    FleetMix mix;  ///< Empty if no fleet is allowed.
    double bound = kInfinity;
  };

  /// `instance` must outlive this.
  explicit FleetBounds(const Instance& instance);

  void add(const Plane& plane);
  /// For all fleets whose total is among `sizes`.
  void raise(Span sizes, double bound);

  [[nodiscard]] double at(const FleetMix& mix) const;
  /// What the floors say of all fleets of that total.
  [[nodiscard]] double floor(int size) const { return size < length(floors_) ? floors_[size] : 0; }
  /// Of the allowed fleets with from 1 to `most` units.
  [[nodiscard]] Lowest lowest(int most, const Stop& stop) const;

 private:
  [[nodiscard]] Lowest lowest_mix(Span sizes, const Stop& stop) const;

  const Instance& instance_;
  std::vector<Plane> planes_;   ///< With one type they go into the floors.
  std::vector<double> floors_;  ///< By total.
};

/// The mixes that have one unit more, one fewer, or one of another type, and are allowed.
std::vector<FleetMix> neighbours_of(const Instance& instance, const FleetMix& mix);

}  // namespace waystop
