// The fleets that a search may try: a plan with a unit more, a unit less, or one of another type.
#pragma once

#include <optional>

#include "instance/instance.h"

namespace waystop::rounds {

/// With every unit that costs nothing, if the fleet has room for all its types' units.
Plan with_free_units(const Instance& instance, Plan plan);
/// Without the idle units that the fleet's limits can spare.
Plan without_idle_units(const Instance& instance, Plan plan);

/// With one idle unit more, for each type that allows it.
std::vector<Plan> larger_fleets(const Instance& instance, const Plan& plan);

/// Those, and the plans in which the least busy unit of a type is dropped or changes its type.
std::vector<Plan> nearby_fleets(const Instance& instance, const Plan& plan);

}  // namespace waystop::rounds
