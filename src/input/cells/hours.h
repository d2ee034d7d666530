// Times of day and ranges of them, and the words of opening hours.
#pragma once

#include "input/cells/scanner.h"

namespace waystop {

struct Hours {
  Minutes start = 0;
  Minutes duration = 0;
};

/// Where a table has the setting `afternoons`, a time before this is after noon.
inline constexpr Minutes kFirstMorningHour = 7 * kHour;

struct HoursWord {
  enum Kind { kDays, kHours, kOpen, kClosed, kExcept, kLineBreak, kSemicolon };

  Kind kind;
  std::string text;
  bool after_comma = false;
  Days days;  ///< None for public holidays, which no horizon has.
  WrittenClock from;
  WrittenClock to;
};

/// A range of days or of hours is one word. Throws InputError for any word that it does not know.
std::vector<HoursWord> split_hours(std::string_view text);

/// The likeliest reading: "1-3pm" starts at 13:00, and "9-5" ends at 17:00. None if there are two.
std::optional<Hours> hours_between(WrittenClock from, WrittenClock to);

/// One range, such as "06:00-22:00", "1-3pm" or "noon to 4". It may run past midnight.
std::optional<Hours> parse_hour_range(std::string_view text);

/// The parts of a cell such as "10:00-10:45, 14:00-14:30".
std::vector<std::string> items_in(std::string_view text);

/// A whole cell that `Scanner::clock` takes.
std::optional<WrittenClock> parse_clock(std::string_view text);
/// The same, or a spreadsheet's share of a day, or the time in a date, or the start of a range.
std::optional<WrittenClock> parse_time_of_day(std::string_view text);

}  // namespace waystop
