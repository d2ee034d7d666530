#pragma once

#include "solve/flow/fleet_flow.h"

namespace waystop {

/// Duals to start the Dantzig-Wolfe bound from, given a flow just solved under the relaxation's
/// cuts.
///
/// The flow's own dual values are one extreme of many that give the same bound. These are as good
/// for the flow, and make the periods easier: dear where no route wants to be, and cheap in a
/// period that no route wants to skip.
Matrix<double> initial_duals(const Network& network, const FleetFlow& flow, const Domain& domain,
                             const Stop& stop);

}  // namespace waystop
