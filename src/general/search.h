// The method for any instance, whatever its rules.
//
// 1. feasibility.h finds a plan that obeys the rules, or proves that there is none.
// 2. route_search.h improves it.
// 3. fleet_bound.h raises a Lagrangian bound, whose fractional plans start the route search anew.
//    window_split.h then tightens it.
// 4. exact_tree.h closes the gap by branch and bound, if the model fits in memory.
#pragma once

#include "solve/search.h"
#include "waystop/error.h"

namespace waystop::general {

/// Time ran out before any plan was found to obey the rules, and before that was ruled out.
class Undecided : public InputError {
 public:
  using InputError::InputError;
};

/// As `waystop::search`. Throws Undecided.
std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort);

/// False only if it is proven that no plan obeys the rules. It gives up at `stop`.
bool may_have_plan(const Instance& instance, const Stop& stop);

/// `stop`, or a few seconds from now if that is later: time for what no answer can do without.
Stop with_grace(const Stop& stop, const SolveOptions& options);

}  // namespace waystop::general
