#pragma once

#include "search/worker.h"

namespace waystop {

/// Whether the periods are tied by nothing but the units' routes and the model.
bool has_separate_periods(const Instance& instance);

/// "branch-and-price", for such an instance: see fleet_range.h.
std::unique_ptr<Worker> make_branch_and_price(Incumbent& incumbent, const Stop& stop,
                                              Effort effort);

/// That method alone, for a subproblem with separate periods. None if no plan obeys its rules.
std::optional<Solution> solve_subproblem(const Instance& instance, const SolveOptions& options,
                                         const Stop& stop, Effort effort);

}  // namespace waystop
