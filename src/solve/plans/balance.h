#pragma once

#include <span>

#include "solve/context.h"

namespace waystop {

/// The allowed weights under which the cheapest of `plans` costs most. One plan's own worst case is
/// easy for other plans to dodge; these weights are the hardest to dodge for all the plans known.
Weights balance(Context& context, std::span<const Plan> plans);

}  // namespace waystop
