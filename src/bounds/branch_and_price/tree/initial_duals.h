#pragma once

#include "bounds/branch_and_price/flow/site_gain.h"
#include "instance/network.h"

namespace waystop {

/// Duals of the rows that tie the flow to the layouts, [period][site], to start column generation
/// from, given the gains of the Lagrangian dual's best cuts.
///
/// The flow's own dual values are one extreme of many that give the same bound. These are as good
/// for the flow, and make pricing easier: dear where no route wants to be, and cheap in a period
/// that no route wants to skip.
Matrix<double> initial_duals(const Network& network, const Matrix<SiteGain>& gains,
                             const Domain& domain, const Stop& stop);

}  // namespace waystop
