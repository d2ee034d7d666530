#pragma once

#include <map>

#include "input/audit/remarks.h"
#include "input/calendar/time_grid.h"

namespace waystop {

/// By the number of the horizon. One with no rows in the log is not there.
using Horizons = std::map<long long, Matrix<double>>;

/// Warns of horizons with no rows, and of periods with no demand where there is nearly always some.
void explain_gaps(const Horizons& horizons, const TimeGrid& calendar, Remarks& remarks);

}  // namespace waystop
