// The few highest of many values, lane by lane, by an insertion network that has no branch.
#pragma once

#include <array>
#include <vector>

#include "support/simd.h"

namespace waystop {

/// The longest list that is kept in registers. Longer ones work too, but slowly.
inline constexpr int kMostRanks = 12;

/// Keeps `top` in falling order.
template <typename List, typename Vector>
WAYSTOP_INLINED void insert_in_order(List& top, Vector value) {
#pragma GCC unroll 16
  for (std::size_t rank = top.size() - 1; rank > 0; --rank) {
    top[rank].v = lane_max(top[rank].v, lane_min(top[rank - 1].v, value));
  }
  top[0].v = lane_max(top[0].v, value);
}

/// Calls `job` with a list of zeros: an array, so that it can live in registers, if one is that
/// long.
template <typename Entry, int kRanks = 1, typename Job>
WAYSTOP_INLINED void with_top_list(int ranks, const Job& job) {
  if constexpr (kRanks > kMostRanks) {
    job(std::vector<Entry>(ranks));
  } else if (ranks == kRanks) {
    job(std::array<Entry, kRanks>{});
  } else {
    with_top_list<Entry, kRanks + 1>(ranks, job);
  }
}

}  // namespace waystop
