// Lays a timetable's stops on a problem's periods.
//
// A stop that begins and ends with a period takes just those periods. Any other has a few ways to
// be rounded, and a shortest path through each unit's stops finds the ways that move them least in
// all, and leave time for every drive. What still does not fit is refused, with its cure.
#pragma once

#include "input/timetable/round_shape.h"
#include "input/timetable/stops.h"

namespace waystop {

/// Throws InputError, naming the rows that do not fit and the settings that would mend them.
Plan fit_to_periods(std::span<const TimedStop> stops, const RoundShape& shape, const Input& input,
                    Remarks& remarks);

}  // namespace waystop
