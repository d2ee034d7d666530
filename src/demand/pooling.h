// Empirical Bayes for the shares of a table, such as how each period's demand divides among places.
//
// Shares start equal, and are refined by ever finer groups of cells. Say a group saw R times the
// demand that the shares so far expect, and that noise alone gives R a variance of n. If the true
// factors of such groups vary by v about 1, the best linear estimate of this one's is
//
//     1 + (R - 1) v / (v + n),
//
// which for counts is the mean of a gamma-Poisson posterior. n comes from how the groups differ
// between horizons, and v from how much more they differ from 1 than n explains. So many visits
// leave a cell as it is, a few hardly move it, and a grouping that means nothing has no effect.
#pragma once

#include <functional>

#include "demand/noise.h"
#include "demand/past.h"

namespace waystop {

class Pool {
 public:
  /// `past` must outlive this.
  explicit Pool(const Past& past);

  /// `group_of(row, column)` is below `groups`. Returns the noise of a group's total.
  Noise refine(int groups, const std::function<int(int, int)>& group_of);

  /// Each row sums to 1.
  [[nodiscard]] const Matrix<double>& shares() const { return shares_; }
  /// The variance that is left in each share, over its square.
  [[nodiscard]] const Matrix<double>& doubt() const { return doubt_; }

 private:
  const Past& past_;
  Matrix<double> shares_;
  Matrix<double> doubt_;
};

/// The number of periods after which a horizon's totals most nearly repeat, as the hours of a day
/// do. It divides their number, and is 1 if nothing else does.
int find_cycle(std::span<const double> totals);

}  // namespace waystop
