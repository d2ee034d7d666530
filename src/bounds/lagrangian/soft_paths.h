// One unit's cheapest route, and beside it a Gibbs distribution over all its routes.
//
// A route has a probability that falls as exp(-cost / temperature). A backward pass over the
// network finds each node's soft minimum, and a forward pass pushes a unit of flow by it. The
// shares that result are the gradient of a smooth stand-in for the shortest path.
#pragma once

#include "instance/stay_arcs.h"

namespace waystop {

struct SoftPaths {
  double least_cost = 0;  ///< Of the cheapest route: exact, whatever the temperature.
  Matrix<double> shares;  ///< The probability of serving at each [period][site].
  double driving = 0;     ///< The mean money for shifts and drives.
};

/// `serve` is the cost of serving at each [period][site], infinite where that is not allowed.
/// Shifts and drives are multiplied by `money_price`.
SoftPaths soft_paths(const Network& network, const Travel& travel, const Matrix<double>& serve,
                     double money_price, double temperature);

}  // namespace waystop
