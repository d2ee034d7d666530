// Whether any plan obeys the rules. With rows on counts that is itself a hard problem, so a quick
// search for such a plan comes first, and then an integer program that decides it.
#pragma once

#include "plans/rerouting/route_search.h"

namespace waystop {

/// A plan that obeys the rules and ignores demand; `start` itself if it does. None if it is proven
/// that there is none. Throws Stopped if time runs out first, or the program is too large to solve.
std::optional<Plan> feasible_plan(const SearchContext& context, const Plan& start);

}  // namespace waystop
