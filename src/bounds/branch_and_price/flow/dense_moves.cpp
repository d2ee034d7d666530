#include "bounds/branch_and_price/flow/dense_moves.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

bool same_moves(const Network& network, int period, int other) {
  for (int j = 0; j < network.sites(); ++j) {
    if (!std::ranges::equal(network.shared_arcs(network.done(period, j)),
                            network.shared_arcs(network.done(other, j))))
      return false;
  }
  return true;
}

std::vector<Matrix<WideLanes>> rows_from(const Network& network, int period, double quantum) {
  constexpr int kSitesInChunk = DenseMoves::kChunk * kWideLanes;
  const int width = (network.sites() + kSitesInChunk - 1) / kSitesInChunk * DenseMoves::kChunk;
  std::vector<Matrix<WideLanes>> by_delay;
  for (int j = 0; j < network.sites(); ++j) {
    for (const auto& [offset, cost] : network.shared_arcs(network.done(period, j))) {
      const int head = network.done(period, j) + offset;
      const int delay = network.period_of(head) - period;
      while (length(by_delay) < delay)
        by_delay.emplace_back(network.sites(), width, WideLanes{splat(kInfinity)});
      const int to = network.site_if_ready(head);
      by_delay[delay - 1][j][to / kWideLanes].v[to % kWideLanes] =
          std::floor(cost / quantum) * quantum;
    }
  }
  return by_delay;
}

}  // namespace

DenseMoves::DenseMoves(const Network& network, double quantum) {
  std::vector<int> examples;
  for (int t = 0; t < network.periods(); ++t) {
    const auto like =
        std::ranges::find_if(examples, [&](int other) { return same_moves(network, t, other); });
    table_of_.push_back(static_cast<int>(like - examples.begin()));
    if (like != examples.end()) continue;
    examples.push_back(t);
    tables_.push_back(rows_from(network, t, quantum));
    longest_ = std::max(longest_, length(tables_.back()));
  }
}

}  // namespace waystop
