#pragma once

#include "input/project/estimate.h"

namespace waystop {

/// For a log that the units kept while running `timetable`: fills in the demand that they could not
/// see, and marks the places that they never visited. The problem must be valid.
void complete_own_log(const std::filesystem::path& timetable, const Estimate& estimate,
                      const PlaceFigures& figures, Input& input);

}  // namespace waystop
