#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "input/cells/scanner.h"

namespace waystop {

enum DateOrder { kDayFirst, kMonthFirst, kYearFirst };

/// All that one cell says about a time. Which order it is in takes the whole column to tell.
struct WrittenTime {
  /// The day under each order, where that gives a real one.
  std::array<std::optional<Minutes>, 3> day;
  std::optional<Minutes> clock;
  bool sure_clock = false;      ///< As in `WrittenClock`.
  std::optional<Minutes> zone;  ///< Ahead of UTC.
  std::string_view span;  ///< Such as "week" or "month", if the cell names one; `day` begins it.

  void set_clock(std::optional<WrittenClock> written) {
    clock = written ? std::optional(written->time) : std::nullopt;
    sure_clock = written && written->sure;
  }
};

/// A date in figures or with a month's name, then perhaps a time and a zone; a spreadsheet's serial
/// number; or a Unix time. None unless some order gives a real day.
std::optional<WrittenTime> parse_time(std::string_view text);

/// The same, or a week, month or quarter: "2024-W03", "1 Jan 2024 to 7 Jan 2024", "2024-01", "Jan
/// 2024", "Jan-24" or "Q1 2024".
std::optional<WrittenTime> parse_time_or_span(std::string_view text);

/// These are so often other numbers that only a header or a name can ask for them: "202401" for a
/// month, and "2024" for a year.
std::optional<WrittenTime> parse_month_code(std::string_view text);
std::optional<WrittenTime> parse_year(std::string_view text);

/// A bare number could be a date, but is more often a code or a count.
bool looks_like_date(const std::string& text);

/// The minute in which a spreadsheet's count of days falls.
Minutes from_serial(double days);

}  // namespace waystop
