// Cheapest routes for a single unit. `serve` holds the cost of serving at each [period][site],
// infinite where that is not allowed.
#pragma once

#include <vector>

#include "instance/network.h"

namespace waystop {

struct FlowPath {
  std::vector<int> stops;
  double cost = 0;
};

FlowPath cheapest_route(const Network& network, const Matrix<double>& serve);

/// The least cost from the source to each node, and from each node to the sink.
std::vector<double> costs_from_source(const Network& network, const Matrix<double>& serve);
std::vector<double> costs_to_sink(const Network& network, const Matrix<double>& serve);

}  // namespace waystop
