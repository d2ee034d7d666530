// Times are minutes on the local clock since 1970-01-01 00:00. Every day has 1,440 of them, so a
// change of the clocks moves no visit into another period.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace waystop {

using Minutes = long long;
inline constexpr Minutes kHour = 60;
inline constexpr Minutes kDay = 24 * kHour;
inline constexpr Minutes kWeek = 7 * kDay;

struct Timestamp {
  Minutes time = 0;
  bool has_clock = false;  ///< False for a date alone.
};

/// A number and one of m, h, d and w, that comes to whole minutes.
std::optional<Minutes> parse_duration(std::string_view text);

Minutes start_of_day(Minutes time);
/// 0 for Monday.
int weekday(Minutes time);
/// "Mon" for 0.
std::string_view weekday_name(int weekday);

std::string format_date(Minutes time);
std::string format_clock(Minutes time_of_day);

}  // namespace waystop
