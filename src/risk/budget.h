// How an adversary best spends a Wasserstein radius, given the places that each sample can move to.
//
// With a price rho on distance, each period of each sample picks its move alone, and
//
//   sup CVaR = min over rho >= 0 of   rho * radius / (1 - level) + CVaR_s[ g_s(rho) ],
//   g_s(rho) = sum over t of max over moves of (cost - rho * distance).
//
// Level 0 gives the mean. The function of rho is convex and piecewise linear, so two tangents that
// close in on the minimum find it exactly, and their mixture spends the radius exactly.
#pragma once

#include <vector>

#include "waystop/matrix.h"

namespace waystop {

/// A demand that one period of one sample can be moved to.
struct Move {
  double cost = 0;
  double distance = 0;
};

/// The moves of each [period][sample]. The first is to stay, at distance 0.
using Moves = Matrix<std::vector<Move>>;

struct Spending {
  struct Share {
    int period;
    int sample;
    int move;
    double weight;
  };

  double value = 0;
  double price = 0;  ///< The best rho.
  std::vector<Share> shares;
};

Spending spend(const Moves& moves, double radius, double level);

/// The index of the move that gains most at `price`; of equals, the first.
int best_move(const std::vector<Move>& moves, double price);

}  // namespace waystop
