#pragma once

#include <span>
#include <vector>

namespace waystop {

/// Weights, summing to one, that average the worst 1 - `level` share of equally likely `costs`:
/// their CVaR. Level 0 gives the mean.
std::vector<double> tail_weights(std::span<const double> costs, double level);

}  // namespace waystop
