// A pricing node's wander (volume.h) in 16-bit numbers. Its steps cost a small part of exact ones,
// and prove nothing: the caller makes one exact cut from the multipliers that they end with.
#pragma once

#include "bounds/branch_and_price/rough/rough_choice.h"

namespace waystop {

struct RoughAscent {
  Multipliers multipliers;
  Layout anchors;            ///< The most units that any step wanted at each site; 0 if closed.
  std::vector<double> mean;  ///< Of the layouts chosen.
  double loss = 0;           ///< How far the last step's estimate lay below the first's.
};

/// Stops early if its estimate of the bound reaches `enough`.
RoughAscent ascend_roughly(RoughTable& table, const Multipliers& start, const Quotas& quotas,
                           std::span<const double> duals, float typical_price, double enough);

}  // namespace waystop
