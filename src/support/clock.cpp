#include "support/clock.h"

#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "support/text.h"

namespace waystop {

std::optional<Minutes> parse_duration(std::string_view text) {
  double count = 0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, count);
  const std::string unit = lower_case(trimmed({result.ptr, end}));
  for (const auto& [name, minutes] :
       {std::pair("m", 1LL), {"h", kHour}, {"d", kDay}, {"w", kWeek}}) {
    const double total = count * static_cast<double>(minutes);
    if (unit == name && total >= 1 && total < 1e8 && std::abs(total - std::round(total)) < 1e-6) {
      return std::llround(total);
    }
  }
  return std::nullopt;
}

Minutes start_of_day(Minutes time) { return time - (time % kDay + kDay) % kDay; }

int weekday(Minutes time) {
  const std::chrono::sys_days day{std::chrono::days(start_of_day(time) / kDay)};
  return static_cast<int>(std::chrono::weekday(day).iso_encoding()) - 1;
}

std::string_view weekday_name(int weekday) {
  constexpr std::array kNames = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  return kNames.at(weekday);
}

std::string format_date(Minutes time) {
  const std::chrono::year_month_day date{
      std::chrono::sys_days(std::chrono::days(start_of_day(time) / kDay))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string format_clock(Minutes time_of_day) {
  const Minutes time = time_of_day > kDay ? time_of_day % kDay : time_of_day;
  return fmt::format("{:02}:{:02}", time / kHour, time % kHour);
}

}  // namespace waystop
