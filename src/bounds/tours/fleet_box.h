// A unit costs so much that a fractional fleet gives a poor bound. So the fleets are split into
// boxes, each with a bound of its own.
#pragma once

#include "instance/instance.h"
#include "search/plane.h"

namespace waystop::rounds {

struct FleetBox {
  std::vector<int> least;  ///< By type.
  std::vector<int> most;
  double bound = 0;
  int ascents = 0;

  /// The plane's least value on the fleets of the box that `domain` allows; infinite if none.
  [[nodiscard]] double lowest(const Plane& plane, const Domain& domain) const;
  /// Keeps the fleets with up to `units` of `type`, and returns the rest.
  FleetBox split_above(int type, int units);
};

/// The empty fleet, if the types allow it, has a box to itself.
std::vector<FleetBox> all_fleets(const Instance& instance);

/// Splits the box that holds `mix`, if any does, until `mix` has one to itself.
void isolate(std::vector<FleetBox>& boxes, std::span<const int> mix);

}  // namespace waystop::rounds
