// The knapsacks of a sparse table, whose demand is a few whole visits. A unit takes the visits that
// earn it most, so a knapsack's value at every capacity is a sum of order statistics:
//
//   KP_j(k) = the k C highest of max(0, lambda_i - c_ij), one for each visit.
//
// An insertion network finds those in registers, for eight sites at once, with no branch and
// without looking at any customer who has no demand.
#pragma once

#include <span>

#include "bounds/branch_and_price/dual/multipliers.h"
#include "bounds/branch_and_price/dual/top_list.h"

namespace waystop {

/// The weighted mean over scenarios of each site's r-th highest profit, [site][r], for r below
/// `ranks`. Each is within `kTopProfitError` of its true value, as a share. `sites` empty means
/// all.
void mean_top_profits(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> sites, int ranks,
                      Matrix<double>& means);

/// One rounding for the profit, one for its weight, and one for each scenario of a block.
inline constexpr double kTopProfitError = (kLanes + 4) * 0x1p-24;

/// Takes what the knapsacks of `layout` serve from `left`, [block][row], and their profit from
/// `cost`, by block.
void take_top_profits(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> layout,
                      Matrix<Lanes>& left, std::span<Lanes> cost);

}  // namespace waystop
