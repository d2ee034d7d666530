#include "io/project/clock.h"

#include <charconv>
#include <chrono>
#include <cmath>

#include "support/text.h"

namespace waystop {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// A number of so many digits, or -1.
  int digits(std::size_t least, std::size_t most) {
    std::size_t count = 0;
    int value = 0;
    for (; count < std::min(most, rest_.size()) && rest_[count] >= '0' && rest_[count] <= '9';
         ++count) {
      value = 10 * value + (rest_[count] - '0');
    }
    rest_.remove_prefix(count);
    return count >= least ? value : -1;
  }

  bool skip(std::string_view one_of) {
    if (rest_.empty() || one_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::optional<Minutes> date() {
    const int year = digits(4, 4);
    const int month = skip("-/.") ? digits(1, 2) : -1;
    const int day = skip("-/.") ? digits(1, 2) : -1;
    if (year < 0 || month < 0 || day < 0) return std::nullopt;
    const auto date = std::chrono::year(year) / month / day;
    if (!date.ok()) return std::nullopt;
    return std::chrono::sys_days(date).time_since_epoch().count() * kDay;
  }

  std::optional<Minutes> clock() {
    const int hour = digits(1, 2);
    const int minute = skip(":") ? digits(2, 2) : -1;
    const int second = skip(":") ? digits(2, 2) : 0;
    if (skip(".,")) digits(0, 9);
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60) return std::nullopt;
    const Minutes time = hour * kHour + minute;
    return time <= kDay ? std::optional(time) : std::nullopt;
  }

  /// Skips a zone, if there is one. True if it is UTC.
  bool zone() {
    skip(" ");
    if (skip("Zz")) return true;
    if (!skip("+-")) return false;
    const int hours = digits(2, 2);
    skip(":");
    return digits(0, 2) == 0 && hours == 0;
  }

  [[nodiscard]] bool done() const { return rest_.empty(); }

 private:
  std::string_view rest_;
};

}  // namespace

std::optional<Timestamp> parse_timestamp(std::string_view text) {
  Scanner scanner(text);
  const std::optional<Minutes> date = scanner.date();
  if (!date) return std::nullopt;
  if (scanner.done()) return Timestamp{*date};
  const std::optional<Minutes> clock = scanner.skip(" Tt") ? scanner.clock() : std::nullopt;
  const bool utc = scanner.zone();
  if (!clock || !scanner.done()) return std::nullopt;
  return Timestamp{*date + *clock, true, utc};
}

std::optional<Minutes> parse_clock(std::string_view text) {
  Scanner scanner(trimmed(text));
  const std::optional<Minutes> clock = scanner.clock();
  return scanner.done() ? clock : std::nullopt;
}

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
