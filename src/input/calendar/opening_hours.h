#pragma once

#include "input/calendar/time_grid.h"

namespace waystop {

/// A flag for each period that `text` covers from start to end. It lists periods by name, or days
/// and hours such as "Mon-Fri 09:00-17:00; Sat 9am-1pm; Wed closed". Throws InputError for any word
/// that it does not know, and for text that reads two ways.
std::vector<bool> periods_within(const TimeGrid& calendar, std::string_view text);

}  // namespace waystop
