// A unit's stops as an iCalendar file (RFC 5545).
#pragma once

#include "support/clock.h"
#include "waystop/files.h"

namespace waystop {

/// How every such file begins.
inline constexpr std::string_view kCalendarOpening =
    "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//waystop//waystop//EN\r\n";

/// Throws InputError unless `date` is an ISO day on which a horizon can begin.
Minutes parse_start_date(const Calendar& timetable, const std::string& date);

/// An event for each unbroken time at a site, over the one horizon that begins on the day `start`.
std::string to_icalendar(const Input& input, const Unit& unit, Minutes start);

}  // namespace waystop
