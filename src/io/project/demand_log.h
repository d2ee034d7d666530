#pragma once

#include "io/project/calendar.h"
#include "io/project/table.h"
#include "waystop/files.h"

namespace waystop {

/// Sums a log of demand into one sample for each whole horizon, and settles the calendar's span.
/// The customers must have been read. Memory does not grow with the rows.
void read_demand_log(const TableFile& file, Calendar& calendar, Input& input);

}  // namespace waystop
