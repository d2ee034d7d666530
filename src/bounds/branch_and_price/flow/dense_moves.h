#pragma once

#include "instance/network.h"
#include "support/simd.h"

namespace waystop {

/// A network's moves from site to site, as dense rows. Periods with the same moves share them.
class DenseMoves {
 public:
  /// Targets are taken this many vectors at a time.
  static constexpr int kChunk = 3;

  /// Costs are rounded down to multiples of `quantum`.
  DenseMoves(const Network& network, double quantum);

  /// [from site][to site] for the moves out of `period` that end 1, 2, ... periods later.
  [[nodiscard]] std::span<const Matrix<WideLanes>> from(int period) const {
    return tables_[table_of_[period]];
  }
  [[nodiscard]] int longest() const { return longest_; }

 private:
  std::vector<std::vector<Matrix<WideLanes>>> tables_;
  std::vector<int> table_of_;
  int longest_ = 0;
};

}  // namespace waystop
