#pragma once

#include "search/fitting.h"
#include "support/numbers.h"

namespace waystop {

/// A lower bound on the cost of every plan, as a linear function of its units of each type.
struct Plane {
  [[nodiscard]] double at(const FleetMix& mix) const { return constant + dot(slopes, mix); }

  double constant = 0;
  std::vector<double> slopes;
};

}  // namespace waystop
