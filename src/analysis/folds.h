#pragma once

#include <cstdint>

#include "waystop/problem.h"

namespace waystop {

/// Fewer leave too little both to plan on and to score on.
inline constexpr int kLeastSamplesToTest = 4;

inline constexpr int kUsualFolds = 4;

/// Samples to plan on, and others to price the plan on.
struct Fold {
  std::vector<int> known;
  std::vector<int> unseen;
};

struct Folds {
  /// Of the samples `used`. With dates or a trend, the later half is scored in up to `most` blocks,
  /// each with all before it known. Otherwise each quarter, drawn by `seed`, has the rest known.
  Folds(const Demand& demand, const std::vector<int>& used, std::uint64_t seed, int most);

  bool in_time_order;
  std::vector<Fold> all;
};

}  // namespace waystop
