// What one more unit at each site saves, according to prices lambda <= gamma on demand. Then
//
//   Q(n, W) >= sum_i lambda_i W_i - sum_j n_j saving_j
//
// The paper's saving is C max_i (lambda_i - beta d_ij), as if the best customer could fill the
// unit. The strong one takes no more than W_i from each, which is a continuous knapsack. It holds
// for whole n, and stops a sliver of a unit from serving a whole customer.
#pragma once

#include "instance/instance.h"

namespace waystop::paper {

/// `demand` is read only if `strong`.
std::vector<double> unit_savings(const ServiceCosts& service_costs, std::span<const double> lambda,
                                 std::span<const double> demand, bool strong);

}  // namespace waystop::paper
