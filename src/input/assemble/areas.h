#pragma once

#include "input/assemble/settings.h"

namespace waystop {

/// The outlines for `Input::outlines`: those of the GeoJSON file `areas`, or else of the places, if
/// they are areas. Corners that no map of the whole could tell apart are dropped.
std::vector<Matrix<double>> read_areas(const Settings& settings);

}  // namespace waystop
