#pragma once

#include <algorithm>

#include "bounds/tours/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

/// The price of one constraint, `supplied >= wanted`. It moves by Nesterov's accelerated gradient.
/// The gradient is the shortfall as a share, as in Sinkhorn's method, so that a rare kind of visit
/// finds its price as soon as a common one.
struct Multiplier {
  void step(double wanted, double supplied, double size, double highest = kInfinity) {
    const double slope =
        (wanted - supplied) /
        (wanted + tuning::kSupplyWeight * (supplied - wanted) + tuning::kNegligible);
    velocity = tuning::kMomentum * velocity + slope;
    const double moved = price + size * (slope + tuning::kMomentum * velocity);
    price = std::clamp(moved, 0.0, highest);
    if (price != moved) velocity = 0;
  }

  double price = 0;
  double velocity = 0;
};

/// What is wanted and supplied over many constraints, at their prices.
struct Balance {
  void add(double price, double more_wanted, double more_supplied) {
    wanted += price * more_wanted;
    supplied += price * more_supplied;
  }

  double wanted = 0;
  double supplied = 0;
};

}  // namespace waystop::rounds
