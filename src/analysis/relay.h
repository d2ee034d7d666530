// A small instance on which the main method stalls, as it can where a mixture of layouts hedges
// against the weights, often falls at once to branch and bound on the whole model. So each has a
// brief try, and the main method then goes on for as long as it takes.
#pragma once

#include "solve/search.h"

namespace waystop {

/// Whether the whole model is small enough for that.
bool suits_relay(const Instance& instance);

/// As `search`, for a proof.
std::optional<Solution> relay(const Instance& instance, const SolveOptions& options,
                              const Stop& stop);

}  // namespace waystop
