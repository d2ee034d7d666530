#pragma once

#include <functional>
#include <string>

#include "model/geography.h"

namespace waystop {

/// From east and north in `crs` to degrees, by the machine's own PROJ, which is loaded only now. A
/// point off the grid comes out infinite. Throws InputError if PROJ is missing, or lacks the grid.
std::function<LatLon(double, double)> conversion_by_proj(const std::string& crs);

}  // namespace waystop
