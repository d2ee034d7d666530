#include "support/clock.h"

#include <array>
#include <chrono>
#include <cmath>

#include "support/from_text.h"
#include "support/text.h"

namespace waystop {

constexpr const char* kMonths = "mo month months";

bool is_in_months(std::string_view duration) {
  const std::size_t unit = std::min(duration.size(), duration.find_first_not_of("0123456789. "));
  return is_among(lower_case(trimmed(duration.substr(unit))), kMonths);
}

std::optional<Minutes> parse_duration(std::string_view text) {
  double count = 0;
  const std::string unit = lower_case(trimmed(from_text(text, count)));
  for (const auto& [names, minutes] : {std::pair("m min mins minute minutes", 1LL),
                                       {"h hour hours", kHour},
                                       {"d day days", kDay},
                                       {"w week weeks", kWeek},
                                       {kMonths, kPlannedMonth}}) {
    const double total = count * static_cast<double>(minutes);
    if (is_among(unit, names) && total >= 1 && total < 1e8 &&
        std::abs(total - std::round(total)) < 1e-6) {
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

long long month_number(Minutes time) {
  const std::chrono::year_month_day date{
      std::chrono::sys_days(std::chrono::days(start_of_day(time) / kDay))};
  return 12LL * static_cast<int>(date.year()) + static_cast<unsigned>(date.month()) - 1;
}

Minutes start_of_month(long long number) {
  const auto date = std::chrono::year(0) / 1 / 1 + std::chrono::months(number);
  return std::chrono::sys_days(date).time_since_epoch().count() * kDay;
}

int day_in_planned_month(Minutes day) {
  return static_cast<int>((day - start_of_month(month_number(day))) / kWeek) * 7 + weekday(day);
}

std::optional<Minutes> parse_iso_date(std::string_view text) {
  if (text.size() != 10) return std::nullopt;
  const auto number = [&](int at, int size) {
    int value = 0;
    from_text(text.substr(at, size), value);
    return value;
  };
  const auto date = std::chrono::year(number(0, 4)) / number(5, 2) / number(8, 2);
  if (!date.ok()) return std::nullopt;
  const Minutes day = std::chrono::sys_days(date).time_since_epoch().count() * kDay;
  return format_date(day) == text ? std::optional(day) : std::nullopt;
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
