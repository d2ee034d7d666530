// Units of one type are interchangeable, so a solver's unit 1 may drive what is today van 2's
// Monday. Alignment hands such stretches back, and changes no count and no cost.
#pragma once

#include "instance/instance.h"

namespace waystop {

/// `plan`, with each unit as like one of `current` as is easily found, and with that one's id. Any
/// further unit gets an id that `current` does not have. The ids of `current` are distinct.
Plan aligned_with(const Plan& current, Plan plan, const Instance& instance);

}  // namespace waystop
