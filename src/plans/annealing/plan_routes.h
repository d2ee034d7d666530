// From a plan to routes, and back.
#pragma once

#include "plans/annealing/schedule.h"

namespace waystop::rounds {

/// Makes `plan` the schedule's, less the visits that follow no pattern or cannot be driven.
void load(const Plan& plan, Schedule& schedule);

/// The plan of `routes`, which the schedule has held since the last `load`. Each visit is as early
/// as it can be, or if it keeps one of today's, as near to that.
Plan plan_of(const Schedule& schedule, std::span<const Route> routes);

}  // namespace waystop::rounds
