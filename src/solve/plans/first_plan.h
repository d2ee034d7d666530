#pragma once

#include <optional>

#include "solve/context.h"

namespace waystop {

/// A plan that obeys the rules and ignores demand. Throws InfeasibleError if there is none.
Plan least_plan(const Problem& problem);

/// Adds units while the demand beyond the fleet's capacity would pay for one more.
int guess_fleet(const Context& context, const Distribution& distribution);

/// A quick plan: about `units` units, parked for good where demand is densest.
Plan parked_plan(const Context& context, const Distribution& distribution, int units);

}  // namespace waystop
