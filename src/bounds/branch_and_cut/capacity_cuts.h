// Residual capacity cuts: units come whole, so the last one for a set of places is part empty.
//
// In one scenario, take places S with demand D, and sites J where N_k units of type k serve. What
// J leaves of D is s = D - z(S, J), and
//
//   s + sum_k capacity_k N_k >= D,   s >= 0.
//
// Mixed-integer rounding by any divisor c, with the remainder r of D / c, gives
//
//   s + sum_k F(capacity_k) N_k >= F(D),   where F(a) = r floor(a / c) + min(r, a mod c).
//
// On the right, D is less what the buildings of J can serve.
//
// That holds for every plan, so a cut that is found at one node of the tree is true at all. For
// one site and one type, the places that it serves most fully give the deepest cut (Atamturk and
// Rajan). Sets of sites are grown from each site, by the places that they share.
#pragma once

#include "formulation/demand_program.h"
#include "lp/relaxation.h"

namespace waystop {

/// Some cuts that `values`, a solution of the program's relaxation, breaks.
std::vector<CuttingPlane> capacity_cuts(const Instance& instance, const RouteProgram& routes,
                                        const DemandProgram& demand,
                                        std::span<const double> values);

}  // namespace waystop
