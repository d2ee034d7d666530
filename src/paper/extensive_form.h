// The sample-average model as one program, with a copy of the second stage for each sample s:
//
//   Q_s = sum beta d_ij z_ij + gamma sum u_i,   sum_j z_ij + u_i = W_i,   sum_i z_ij <= C n_j
//
// and CVaR = zeta + mean_s max(Q_s - zeta, 0) / (1 - kappa). The strong rows are z_ij <= W_i n_j.
#pragma once

#include "paper/first_stage.h"

namespace waystop::paper {

/// Adds those copies to `mip`, and returns the mean-CVaR of their costs.
Linear add_samples(Program& mip, const Instance& instance, const FirstStage& first, bool strong,
                   const Stop& stop);

}  // namespace waystop::paper
