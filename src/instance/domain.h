// Units of one type are alike, so the cost of demand depends only on how many stand at each site.
#pragma once

#include <span>
#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// Units serving, of any type, [period][site].
using Counts = Matrix<int>;
/// The demand that they can serve, [window][site]. The second stage sees no more of a plan.
using Capacity = Matrix<double>;
/// One period's row of Counts.
using Layout = std::vector<int>;

/// Stands for "no limit" on units.
inline constexpr int kAnyNumber = 100'000'000;

/// A plan that costs just its budget is within it, whatever rounding did to the sum.
inline double with_rounding_margin(double budget) { return budget * (1 + 1e-12); }

/// Bounds on a plan's counts and fleet size: the instance's own, or those of a node of the search.
struct Domain {
  Counts lower;
  Counts upper;
  int min_units = 0;
  int max_units = kAnyNumber;

  [[nodiscard]] bool contains(const Counts& counts, int units) const;
  [[nodiscard]] bool admits(int period, std::span<const int> layout) const;
};

/// Limits on a sum over groups of sites and periods of min(cap, units serving in the group). With
/// caps of 1 that counts the periods in which a group is visited at all.
struct CountRow {
  struct Group {
    std::vector<int> sites;
    std::vector<int> caps;  ///< By period.

    [[nodiscard]] int units(std::span<const int> layout) const;
  };

  std::vector<Group> groups;
  int lower = 0;
  int upper = kAnyNumber;  ///< Only a row whose caps are at most 1 may have one.

  [[nodiscard]] int value(const Counts& counts) const;
  [[nodiscard]] bool holds(const Counts& counts) const;
};

}  // namespace waystop
