#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "support/clock.h"

namespace waystop {

enum DateOrder { kDayFirst, kMonthFirst, kYearFirst };

/// All that one cell says about a time. Which order it is in takes the whole column to tell.
struct WrittenTime {
  /// The day under each order, where that gives a real one.
  std::array<std::optional<Minutes>, 3> day;
  std::optional<Minutes> clock;
  std::optional<Minutes> zone;  ///< Ahead of UTC.
};

/// A date in figures or with a month's name, then perhaps a time and a zone; a spreadsheet's serial
/// number; or a Unix time. None unless some order gives a real day.
std::optional<WrittenTime> parse_time(std::string_view text);

/// "06:30", "6:30 pm" or "18", from midnight to "24:00".
std::optional<Minutes> parse_clock(std::string_view text);

struct Hours {
  Minutes start = 0;
  Minutes duration = 0;
};

/// "06:00-22:00" or "9am-5pm". They may run past midnight.
std::optional<Hours> parse_hours(std::string_view text);

/// The minute in which a spreadsheet's count of days falls.
Minutes from_serial(double days);

}  // namespace waystop
