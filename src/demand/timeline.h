// When the samples of a history happened.
#pragma once

#include "waystop/problem.h"

namespace waystop {

struct Timeline {
  /// Samples with no readable dates are taken to follow one another.
  explicit Timeline(const Demand& demand);

  std::vector<long long> positions;  ///< Horizons from the first sample to each.
  /// Horizons until the weekdays come round again: 7 for daily ones, and 1 for a week or more.
  int round = 1;
};

/// The samples whose horizons hold none of `days`. Throws InputError if a day is in no horizon, or
/// if none would be left.
std::vector<int> samples_without(const Demand& demand, std::span<const std::string> days);

}  // namespace waystop
