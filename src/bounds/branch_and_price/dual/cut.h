// With a multiplier lambda_i <= unmet_i on each customer's demand, the second stage falls apart by
// site:
//
//   Q(n, W) >= sum_i lambda_i W_i - sum_j KP_j(n_j),
//   KP_j(k)  = max sum_i (lambda_i - c_ij) z_i   with  sum_i z_i <= k C,  0 <= z_i <= W_i.
//
// Averaged over a period's scenarios, that is a cut: a bound on the cost of every layout.
//
// Each knapsack is solved through its own dual. For any threshold v >= 0,
//
//   KP_j(k) <= k C v + sum_i W_i max(0, lambda_i - c_ij - v),
//
// with equality at the profit of the last customer to fit. A threshold that is slightly off thus
// weakens the cut but cannot make it wrong, and eight scenarios can seek theirs side by side with
// no sorting. The sums are in single precision, and are widened by their worst rounding error.
#pragma once

#include <span>
#include <vector>

#include "bounds/branch_and_price/dual/multipliers.h"
#include "bounds/branch_and_price/flow/site_gain.h"

namespace waystop {

struct Cut {
  double constant = 0;
  std::vector<SiteGain> gains;

  [[nodiscard]] double bound(std::span<const int> layout) const;
};

/// [period][site].
Matrix<SiteGain> gains_of(std::span<const Cut> cuts);

/// The cut that `multipliers` give. At site j it is tightest for `anchors[j]` units and for one
/// fewer. An anchor of 0 skips the site, and the cut then holds only for layouts that leave it
/// empty.
void make_cut(const SiteReach& reach, const ScenarioTable& table, const Multipliers& multipliers,
              std::span<const int> anchors, Cut& cut);

/// How a cut's value at one layout changes with the multipliers and the weights.
struct Subgradient {
  explicit Subgradient(const ScenarioTable& table)
      : shortfall(table.blocks(), table.rows()), cost(table.blocks()) {}

  /// The share of each demand that the knapsacks leave out, negative where they take it more than
  /// once. Times demand and weight, it is the slope in the multiplier.
  Matrix<Lanes> shortfall;
  /// What the cut makes of each scenario alone, which is the slope in its weight.
  std::vector<Lanes> cost;
};

void find_subgradient(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> layout,
                      Subgradient& subgradient);

}  // namespace waystop
