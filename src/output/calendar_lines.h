// The lines of an iCalendar file (RFC 5545).
#pragma once

#include "support/clock.h"
#include "waystop/problem.h"

namespace waystop {

/// How every such file begins.
inline constexpr std::string_view kCalendarOpening =
    "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//waystop//waystop//EN\r\n";

/// Folded at 75 bytes, and never inside a character.
std::string content_line(std::string_view name, std::string_view value);
/// The same for a user's text, which is escaped.
std::string text_line(std::string_view name, std::string_view text);

/// "20270104T063000".
std::string date_time(Minutes time);

/// A later plan's events must have a higher SEQUENCE to replace those that were imported before.
std::string revision_lines();
std::string location_lines(const Place& place, const std::string& address = "");

}  // namespace waystop
