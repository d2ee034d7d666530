#pragma once

#include "bounds/branch_and_price/context.h"

namespace waystop {

/// A plan that obeys the rules and ignores demand. None if there is none.
std::optional<Plan> least_plan(const Instance& instance);

/// A quick plan: about `units` units, parked for good where demand is densest.
Plan parked_plan(Context& context, const Distribution& distribution, int units);

struct FirstPlan {
  Plan plan;
  Assessment assessment;
};

/// The best of a few parked plans of likely sizes, each offered to the incumbent.
FirstPlan first_plan(Context& context, const Distribution& distribution);

}  // namespace waystop
