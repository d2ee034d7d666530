// The costs of the cheapest routes for a single unit. `serve` holds the cost of serving at each
// [period][site], infinite where that is not allowed.
#pragma once

#include <vector>

#include "instance/network.h"

namespace waystop {

/// The least cost from the source to each node, and from each node to the sink.
std::vector<double> costs_from_source(const Network& network, const Matrix<double>& serve);
std::vector<double> costs_to_sink(const Network& network, const Matrix<double>& serve);

}  // namespace waystop
