// Whether any plan obeys the rules. With rows on counts that is itself a hard problem, so a quick
// search for such a plan comes first, and then an integer program that decides it.
#pragma once

#include "plans/rerouting/route_search.h"

namespace waystop {

/// A plan that obeys the rules and ignores demand; `start` itself if it does. None if it is proven
/// that there is none. Throws Stopped if time runs out first, or the program is too large to solve.
std::optional<Plan> feasible_plan(const Instance& instance, const Plan& start, const Stop& stop);

/// By counting alone, and so quickly. It misses many that have none.
bool plainly_has_no_plan(const Instance& instance);

}  // namespace waystop
