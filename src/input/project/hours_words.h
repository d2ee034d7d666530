// The words of opening hours.
#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "input/table/written_time.h"

namespace waystop {

/// Monday is bit 0.
using Days = std::bitset<7>;

/// A time of day, which may not say whether it is before noon.
struct WrittenClock {
  Minutes time = 0;
  bool sure = false;
  bool has_half = false;  ///< It says am or pm.
};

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

}  // namespace waystop
