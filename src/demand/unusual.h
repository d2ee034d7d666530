#pragma once

#include "waystop/problem.h"

namespace waystop {

/// A warning that names the dated horizons whose totals are far off those around them, such as a
/// holiday or an outage. Short horizons are held against the same weekday. None if there are none.
std::optional<std::string> warn_of_unusual_horizons(const Demand& demand);

}  // namespace waystop
