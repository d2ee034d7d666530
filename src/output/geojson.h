#pragma once

#include "waystop/plan.h"

namespace waystop {

/// A point for each stay at a site, and a straight line for each move. Sites without a latitude and
/// longitude are left out.
std::string to_geojson(const Problem& problem, const Plan& plan);

}  // namespace waystop
