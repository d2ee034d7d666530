#include "risk/tail.h"

#include <algorithm>
#include <numeric>

#include "support/numbers.h"

namespace waystop {

std::vector<double> tail_weights(std::span<const double> costs, double level) {
  std::vector<int> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return costs[a] > costs[b]; });
  const double tail = (1 - level) * length(costs);
  std::vector<double> weights(costs.size());
  for (int rank = 0; rank < length(order); ++rank) {
    weights[order[rank]] = std::clamp(tail - rank, 0.0, 1.0) / tail;
  }
  return weights;
}

}  // namespace waystop
