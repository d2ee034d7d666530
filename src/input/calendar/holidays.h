#pragma once

#include <map>

#include "input/formats/document.h"
#include "support/clock.h"

namespace waystop {

/// By day, with a name or none.
using Holidays = std::map<Minutes, std::string>;

/// Throws InputError unless it is a date that reads only one way.
Minutes read_day(const Node& node);

/// From dates, tables and iCalendar files, or a list of those. Throws InputError.
Holidays read_holidays(const Node& node, const std::filesystem::path& folder);

/// Every day of every event, with repeats spelled out from 2000 to 2060.
Holidays read_calendar_file(const std::filesystem::path& path);

}  // namespace waystop
