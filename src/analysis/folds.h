#pragma once

#include <cstdint>

#include "waystop/problem.h"

namespace waystop {

/// Fewer leave too little both to plan on and to score on.
inline constexpr int kLeastSamplesToTest = 4;

/// Samples to plan on, and others to price the plan on.
struct Fold {
  std::vector<int> known;
  std::vector<int> unseen;
};

struct Folds {
  /// With dates or a trend, the later half of the samples is scored in up to four blocks, each with
  /// all before it known. Otherwise each quarter of them, drawn by `seed`, has the rest known.
  Folds(const Demand& demand, std::uint64_t seed);

  bool in_time_order;
  std::vector<Fold> all;
};

}  // namespace waystop
