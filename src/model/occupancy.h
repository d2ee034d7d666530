// Units are alike, so the cost of demand depends only on how many stand at each site.
#pragma once

#include <span>
#include <vector>

#include "waystop/matrix.h"
#include "waystop/plan.h"

namespace waystop {

/// Units serving, [period][site].
using Counts = Matrix<int>;
/// One period's row of Counts.
using Layout = std::vector<int>;

Counts count_units(const Problem& problem, const Plan& plan);

/// Limits on a plan's counts and fleet size: the problem's own, or those of a branch of the search.
struct Box {
  Counts lower;
  Counts upper;
  int min_units = 0;
  int max_units = 0;

  [[nodiscard]] bool contains(const Counts& counts, int units) const;
  [[nodiscard]] bool admits(int period, std::span<const int> layout) const;
};

/// Stands for "no limit" on units.
inline constexpr int kAnyNumber = 100'000'000;

/// What site hours, site limits, promised stops and the fleet limits allow.
Box rule_box(const Problem& problem);

}  // namespace waystop
