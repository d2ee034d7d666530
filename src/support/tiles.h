#pragma once

#include <algorithm>

namespace waystop {

/// Calls `each(row, column)` for all cells, a small square at a time. A large matrix can then be
/// read by rows and another by columns, and both stay in the cache.
template <typename Each>
void for_each_by_tiles(int rows, int columns, const Each& each) {
  constexpr int kSide = 32;
  for (int top = 0; top < rows; top += kSide) {
    for (int left = 0; left < columns; left += kSide) {
      for (int row = top; row < std::min(top + kSide, rows); ++row) {
        for (int column = left; column < std::min(left + kSide, columns); ++column)
          each(row, column);
      }
    }
  }
}

}  // namespace waystop
