#pragma once

#include "input/audit/remarks.h"
#include "model/geography.h"

namespace waystop {

/// The name of the ocean or polar region that `at` lies in, if hardly anyone lives there.
std::string_view empty_region(LatLon at);

/// Warns of places that seem to be in the wrong part of the world, and says what would mend them.
void check_coordinates(std::span<const Place> places, Remarks& remarks);

}  // namespace waystop
