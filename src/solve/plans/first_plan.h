#pragma once

#include <optional>

#include "solve/context.h"

namespace waystop {

/// A plan that obeys the rules and ignores demand. Throws InfeasibleError if there is none.
Plan least_plan(const Problem& problem);

/// A quick guess: enough units for the busy periods, parked for good where demand is densest.
Plan parked_plan(const Context& context, const Distribution& distribution);

}  // namespace waystop
