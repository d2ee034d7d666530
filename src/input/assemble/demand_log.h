#pragma once

#include "input/assemble/settings.h"
#include "input/audit/climb.h"
#include "input/cells/coverage.h"

namespace waystop {

/// What reading a log showed, beyond its demand.
struct LogFindings {
  long long entries = 0;
  long long odd_counts = 0;  ///< Rows.
  CountTrend climb;          ///< Of the demand as it was read.
  Coverage spread;
  bool has_times_of_day = false;
  int horizons_in_a_round = 1;
  bool has_rival_parts = false;  ///< Two files or sheets with mostly the same places and times.
  std::vector<bool> has_row;     ///< By customer.
  /// Only with a horizon of one day: each day and customer that has an entry, even of 0.
  std::set<std::pair<Minutes, int>> entered;
};

/// Sums a log of demand into one sample for each whole horizon, and settles the calendar's span.
/// The log is read twice: once to survey it, and once to sum it.
LogFindings read_demand_log(Settings& settings, Input& input);

}  // namespace waystop
