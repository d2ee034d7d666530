// One horizon of a unit's stops as an iCalendar file.
#pragma once

#include "support/clock.h"
#include "waystop/files.h"

namespace waystop {

/// Throws InputError, calling it `what`, unless `date` is an ISO day.
Minutes parse_day(const std::string& date, std::string_view what);
/// Throws InputError unless `date` is an ISO day on which a horizon can begin.
Minutes parse_start_date(const Calendar& timetable, const std::string& date);

/// An event for each unbroken time at a site, over the one horizon that begins on the day `start`.
std::string to_icalendar(const Input& input, const Unit& unit, Minutes start);

}  // namespace waystop
