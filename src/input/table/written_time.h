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
  std::string_view span;  ///< "week", "month" or "quarter" if the cell names one; `day` begins it.
};

/// A date in figures or with a month's name, then perhaps a time and a zone; a spreadsheet's serial
/// number; or a Unix time. None unless some order gives a real day.
std::optional<WrittenTime> parse_time(std::string_view text);

/// The same, or a week, month or quarter: "2024-W03", "1 Jan 2024 to 7 Jan 2024", "2024-01", "Jan
/// 2024", "Jan-24" or "Q1 2024".
std::optional<WrittenTime> parse_time_or_span(std::string_view text);

/// "06:30", "6:30 pm" or "18", from midnight to "24:00".
std::optional<Minutes> parse_clock(std::string_view text);

struct Hours {
  Minutes start = 0;
  Minutes duration = 0;
};

/// "06:00-22:00" or "9am-5pm". They may run past midnight.
std::optional<Hours> parse_hours(std::string_view text);

/// Months are numbered on from January of the year 0.
long long month_number(Minutes time);
Minutes start_of_month(long long number);
inline bool is_first_of_month(Minutes day) { return day == start_of_month(month_number(day)); }

/// The minute in which a spreadsheet's count of days falls.
Minutes from_serial(double days);

}  // namespace waystop
