#pragma once

#include "input/project/calendar.h"
#include "input/project/log_places.h"

namespace waystop {

/// Sums a log of demand into one sample for each whole horizon, and settles the calendar's span.
/// The file is read twice: once to learn how it writes dates and numbers, and once to sum it.
/// Memory does not grow with the rows.
void read_demand_log(const TableFile& file, const PlaceSettings& settings, Calendar& calendar,
                     Input& input);

}  // namespace waystop
