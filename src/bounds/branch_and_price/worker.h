#pragma once

#include "search/worker.h"

namespace waystop {

/// Whether the periods are tied by nothing but the units' routes and the model.
bool has_separate_periods(const Instance& instance);

/// Adds "branch-and-price", where it applies: see fleet_range.h. Where only rows on counts or a
/// least stay are in its way, it works without those as "relaxed", and offers the plans that obey
/// them.
void add_branch_and_price(Incumbent& incumbent, const Stop& stop, Effort effort, Workers& workers);

/// That method alone, for a subproblem with separate periods. None if no plan obeys its rules.
std::optional<Solution> solve_subproblem(const Instance& instance, const SolveOptions& options,
                                         const Stop& stop, Effort effort);

}  // namespace waystop
