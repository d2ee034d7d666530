// Which workers apply to an instance, and one run of them.
#pragma once

#include "search/worker.h"

namespace waystop {

/// None if no plan obeys the rules. It takes no step in the last `reserve` seconds. Throws
/// Undecided.
std::optional<Solution> run_workers(const Instance& instance, const SolveOptions& options,
                                    const Stop& stop, Effort effort, double reserve = 0);

/// `stop`, or a few seconds from now if that is later: time for what no answer can do without.
Stop with_grace(const Stop& stop, const SolveOptions& options);

}  // namespace waystop
