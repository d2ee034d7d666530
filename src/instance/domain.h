// Units of one type are alike, so the cost of demand depends only on how many stand at each site.
#pragma once

#include <span>
#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// Units serving, [period][slot].
using Counts = Matrix<int>;
/// One period's row of Counts.
using Layout = std::vector<int>;

/// Stands for "no limit" on units.
inline constexpr int kAnyNumber = 100'000'000;

/// Bounds on a plan's counts and fleet size: the instance's own, or those of a node of the search.
struct Domain {
  Counts lower;
  Counts upper;
  int min_units = 0;
  int max_units = kAnyNumber;

  [[nodiscard]] bool contains(const Counts& counts, int units) const;
  [[nodiscard]] bool admits(int period, std::span<const int> layout) const;
};

/// A linear constraint on counts that no bound on a single one can express.
struct CountRow {
  struct Term {
    int period;
    int slot;
    double factor;
  };

  std::vector<Term> terms;
  double lower;
  double upper;

  [[nodiscard]] bool holds(const Counts& counts) const;
};

}  // namespace waystop
