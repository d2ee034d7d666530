// The workers for rounds: demand that waits for days or weeks, and many short stops. It is a team
// orienteering problem whose prizes are concave and shared between neighbours.
//
// "annealing" (plan_search.h) improves plans by ruin and recreate, and "tours" (tour_bound.h)
// proves a lower bound by column generation.
#pragma once

#include "search/worker.h"

namespace waystop::rounds {

/// From 0 to nearly 1: how far the work of `instance` lies in its routes.
double first_share(const Instance& instance);

void add_workers(Incumbent& incumbent, const Stop& stop, Effort effort, Workers& workers);

}  // namespace waystop::rounds
