// The least money that meets a standard, by bisection on the budget.
//
// Each trial seeks the most service within one budget, and ends once it has a plan that meets the
// standard, or a bound that shows that none does. The first lowers the best plan's money, and the
// second raises the proven least. A trial that runs out of time proves nothing, and later ones
// close in on it from both sides.
#pragma once

#include "search/worker.h"

namespace waystop {

/// `instance` is that of `problem`, which has a standard. None if no plan obeys the rules. Throws
/// InfeasibleError if none meets the standard, and Undecided if none was found in time.
std::optional<Solution> least_money(const Problem& problem, const Instance& instance,
                                    const SolveOptions& options, const Stop& stop);

}  // namespace waystop
