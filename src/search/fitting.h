#pragma once

#include <optional>

#include "instance/instance.h"

namespace waystop {

/// Units, by type.
using FleetMix = std::vector<int>;

/// Whether the limits on the whole fleet and on each type, and the budget, allow `mix`.
bool allows(const Instance& instance, const FleetMix& mix);

/// As much of `plan` as can be driven and has room, and as many idle units as the fleet's limits
/// then ask for. Only the rows, the promised stops and the budget may still be broken. None if the
/// limits clash.
std::optional<Plan> fitted(const Instance& instance, const Plan& plan);

}  // namespace waystop
