// Merges a chain of scenarios where that loses least, for layouts like a given one.
//
// Q is convex in demand, so a run of scenarios costs at least as much as its mean. It costs just as
// much where Q is linear, as it is until some unit is full. What a run loses is at most how far its
// scenarios lie above the tangent at any one of them, and a dynamic program finds the runs that
// make the sum of those least.
#pragma once

#include "risk/demand_model.h"

namespace waystop {

/// The means of as few vectors of runs as lose at most `loss` for the units parked in `transport`.
std::vector<Scenario> fitted_runs(std::vector<Scenario> chain, Transport& transport, double loss);

}  // namespace waystop
