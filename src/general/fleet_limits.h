#pragma once

#include <optional>

#include "instance/instance.h"

namespace waystop::general {

/// Units, by type.
using FleetMix = std::vector<int>;

/// Whether the limits on the whole fleet and on each type allow `mix`.
bool allows(const Instance& instance, const FleetMix& mix);

/// The units of `plan` that can be driven and have room, and as many idle ones as the fleet's
/// limits then ask for. Only the rows and the promised stops may still be broken. None if the
/// limits clash.
std::optional<Plan> fitted(const Instance& instance, const Plan& plan);

}  // namespace waystop::general
