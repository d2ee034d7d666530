#pragma once

#include "input/assemble/stops.h"

namespace waystop {

struct PlanFile {
  Plan plan;
  std::vector<Fault> breaks;         ///< Those that only the file shows, with its rows.
  std::optional<Minutes> first_day;  ///< On which its round begins, if it has dates.
};

/// Lays a timetable on a problem's periods. A unit that is in two places at once gets a double, so
/// that no stop is lost. Unless it is taken `as_is`, a rare such slip shortens a stop.
/// Throws InputError if the calendar cannot state the timetable.
PlanFile fit_to_periods(const Round& round, const Input& input, bool as_is, Remarks& remarks);

}  // namespace waystop
