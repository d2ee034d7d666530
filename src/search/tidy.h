#pragma once

#include "instance/instance.h"

namespace waystop {

/// The same stops at the same cost, as crews would share them out: no unit leaves a site just as
/// another takes its place, and moves are short. Units are numbered in the order of their stops.
Plan tidied(const Instance& instance, Plan plan);

}  // namespace waystop
