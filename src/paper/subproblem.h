// The subproblem of Algorithms 1 and 2, for one period. With the second stage dualised it is
//
//   max  sum_i lambda_i W_i - sum_j C n_j v_j - (the price of moving W from its centre)
//   lambda_i - v_j <= beta d_ij,   0 <= lambda_i <= gamma,   v >= 0,   low <= W <= high
//
// McCormick envelopes stand for the products lambda_i W_i. The maximum has each W_i at its low, its
// centre or its high, and with binaries to choose among those the envelopes are exact. With W
// continuous they are a relaxation, which overstates the maximum.
#pragma once

#include <span>
#include <vector>

#include "instance/instance.h"
#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop::paper {

/// One customer's demand, and the price of each unit by which it is moved.
struct Cell {
  double low;
  double centre;
  double high;
  double price_up;
  double price_down;
};

/// A feasible point. Its objective, as a function of the counts and the prices, is a cut.
struct WorstDemand {
  double products = 0;          ///< The sum of lambda_i W_i, or of their envelopes.
  std::vector<double> savings;  ///< Of one more unit, by site: see unit_savings.h.
  std::vector<double> moved;    ///< W less its centre, by customer.
  double bound = 0;             ///< On the maximum, or for a trial demand its own value.
};

/// The counts must be whole, except under `aids.mccormick`. Throws Stopped.
WorstDemand solve_subproblem(const Instance& instance, std::span<const Cell> cells,
                             std::span<const double> counts, const PaperOptions& aids,
                             const Stop& stop);

}  // namespace waystop::paper
