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

/// A plan gives each month four weeks: its first four Mondays, Tuesdays and so on.
inline constexpr Minutes kPlannedMonth = 4 * kWeek;

/// A number and one of m, h, d, w and mo, or such as "4 weeks", that comes to whole minutes.
std::optional<Minutes> parse_duration(std::string_view text);
bool is_in_months(std::string_view duration);

Minutes start_of_day(Minutes time);
/// 0 for Monday.
int weekday(Minutes time);
/// "Mon" for 0.
std::string_view weekday_name(int weekday);

/// Months are numbered on from January of the year 0.
long long month_number(Minutes time);
Minutes start_of_month(long long number);
inline bool is_first_of_month(Minutes day) { return day == start_of_month(month_number(day)); }

/// In that plan, from 0 for the month's first Monday. From 28 on, it is a fifth weekday.
int day_in_planned_month(Minutes day);

/// None unless it is exactly such as "2027-01-04".
std::optional<Minutes> parse_iso_date(std::string_view text);
std::string format_date(Minutes time);
std::string format_clock(Minutes time_of_day);

}  // namespace waystop
