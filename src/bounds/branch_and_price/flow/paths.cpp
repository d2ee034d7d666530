#include "bounds/branch_and_price/flow/paths.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {

std::vector<double> costs_from_source(const Network& network, const Matrix<double>& serve) {
  std::vector<double> cost(network.sink() + 1, kInfinity);
  cost[0] = 0;
  const auto leave = [&](int node) {
    network.for_each_arc(
        node, [&](int head, double arc) { cost[head] = std::min(cost[head], cost[node] + arc); });
  };
  for (int t = 0; t < network.periods(); ++t) {
    leave(network.hub(t));
    for (int j = 0; j < network.sites(); ++j) {
      leave(network.ready(t, j));
      cost[network.done(t, j)] = cost[network.ready(t, j)] + serve[t][j];
      leave(network.done(t, j));
    }
  }
  return cost;
}

std::vector<double> costs_to_sink(const Network& network, const Matrix<double>& serve) {
  std::vector<double> cost(network.sink() + 1);
  const auto onward = [&](int node) {
    double least = kInfinity;
    network.for_each_arc(node,
                         [&](int head, double arc) { least = std::min(least, arc + cost[head]); });
    return least;
  };
  for (int t = network.periods() - 1; t >= 0; --t) {
    for (int j = 0; j < network.sites(); ++j) {
      const double after = cost[network.done(t, j)] = onward(network.done(t, j));
      cost[network.ready(t, j)] = std::min(serve[t][j] + after, onward(network.ready(t, j)));
    }
    cost[network.hub(t)] = onward(network.hub(t));
  }
  return cost;
}

}  // namespace waystop
