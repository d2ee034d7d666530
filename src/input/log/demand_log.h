#pragma once

#include "input/log/climb.h"
#include "input/log/log_settings.h"
#include "input/project/calendar.h"

namespace waystop {

/// What reading a log showed, beyond its demand.
struct LogFindings {
  long long entries = 0;
  long long unknown_places = 0;  ///< Rows.
  long long odd_counts = 0;      ///< Rows.
  Climb climb;                   ///< Of the demand as it was read.
  Coverage spread;
  bool has_times_of_day = false;
  int horizons_in_a_round = 1;
  bool has_rival_parts = false;  ///< Two files or sheets with mostly the same places and times.
  std::vector<bool> has_row;     ///< By customer, up to the last that has one.
};

/// Sums a log of demand into one sample for each whole horizon, and settles the calendar's span.
/// The log is read twice: once to learn its ways, and once to sum it. Memory does not grow with the
/// rows, unless repeats are to be dropped.
LogFindings read_demand_log(const LogSettings& settings, Calendar& calendar, Input& input);

}  // namespace waystop
