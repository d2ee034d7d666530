// The method for rounds: demand that waits for days or weeks, and many short stops. The work lies
// in the routes, not in the periods. It is a team orienteering problem whose prizes are concave and
// shared between neighbours.
//
// plans/ improves plans by ruin and recreate, and bound/ proves a lower bound by column generation.
// They take turns in slices of counted work, so the number of threads changes only the speed.
#pragma once

#include "solve/search.h"

namespace waystop::rounds {

/// Whether `instance` is a round, and too large for branch and bound.
bool suits(const Instance& instance);

/// As `waystop::search`, for any instance. But none says only that it found no plan that obeys the
/// rules, not that there is none.
std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort);

}  // namespace waystop::rounds
