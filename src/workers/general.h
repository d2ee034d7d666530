// The workers for any instance, whatever its rules.
//
// "parking" (parked_fleet.h), "rerouting" (route_search.h) and "relocation" (relocation.h) find
// plans. "lagrangian" raises a bound (mix_ascent.h, window_split.h), and makes plans from its
// fractional ones. "branch-and-cut" (exact_tree.h) closes the gap, if the whole model fits in
// memory.
#pragma once

#include "search/worker.h"
#include "waystop/error.h"

namespace waystop {

/// Time ran out before any plan was found to obey the rules, and before that was ruled out.
class Undecided : public InputError {
 public:
  using InputError::InputError;

  std::shared_ptr<const Plan> near_miss;  ///< If any was found.
};

/// `share` is the part of the work that the workers for rounds leave to these.
void add_general_workers(Incumbent& incumbent, const Stop& stop, Effort effort, double share,
                         Workers& workers);

/// A plan that obeys the rules and ignores demand. None if there is none. Throws Undecided.
std::optional<Plan> any_plan(const Instance& instance, const Plan& start, const Stop& stop);

}  // namespace waystop
