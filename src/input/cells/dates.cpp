#include "input/cells/dates.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "input/cells/numbers.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// A number in a date. A month's name has no digits.
using Part = Scanner::Number;

std::optional<Minutes> real_day(Part year, Part month, Part day) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2) return std::nullopt;
  if (day.digits == 0 || day.digits > 2) return std::nullopt;
  const int century = year.value < 70 ? 2000 : 1900;
  const auto date =
      std::chrono::year(year.value + (year.digits == 2 ? century : 0)) / month.value / day.value;
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kDay;
}

/// The first week of a year is the one with 4 January.
std::optional<Minutes> start_of_iso_week(Part year, int week) {
  const std::optional<Minutes> fourth = real_day(year, {1, 1}, {4, 1});
  if (!fourth || week < 1 || week > 53) return std::nullopt;
  return *fourth - weekday(*fourth) * kDay + (week - 1) * kWeek;
}

WrittenTime on_day(std::optional<Minutes> day) { return {{day, day, day}}; }

class DateScanner : Scanner {
 public:
  using Scanner::Scanner;

  std::optional<WrittenTime> date_and_time() {
    WrittenTime time = date_after_weekday();
    if (time.day == WrittenTime().day) return std::nullopt;
    skip_all(" ,.");
    if (done()) return time;
    take({"t", "at", "um", "à"});
    skip_all(" ");
    time.set_clock(clock());
    if (!done()) time.zone = zone();
    return time.clock && done() ? std::optional(time) : std::nullopt;
  }

  std::optional<WrittenTime> span() {
    constexpr int kEarliestShortYear = 10;  // "Jan-09" is more often a day.
    Part year = number(4);
    if (year.digits == 4 && (done() || at_digit())) return std::nullopt;
    Part part = year.digits == 4 ? Part() : std::exchange(year, {});
    skip_all(" -/.");
    const bool week = part.digits == 0 && take({"w", "wk", "week", "kw"});
    const bool quarter = part.digits == 0 && !week && take({"q"});
    if (part.digits == 0) part = date_part();
    const bool short_year =
        part.digits == 0 && (rest().starts_with('-') || rest().starts_with(" '"));
    skip_all(" -/.,'");
    if (year.digits == 0) year = number(4);
    if (short_year && year.digits == 2 && year.value >= kEarliestShortYear)
      year = {2000 + year.value, 4};
    if (!done() || year.value < 1900 || year.value > 2299 || part.digits > 2) return std::nullopt;
    const Part month = quarter ? Part{3 * part.value - 2, 1} : part;
    WrittenTime time =
        on_day(week ? start_of_iso_week(year, part.value) : real_day(year, month, {1, 1}));
    time.span = week ? "week" : (quarter ? "quarter" : "month");
    return time.day[0] ? std::optional(time) : std::nullopt;
  }

 private:
  Part date_part() {
    do {
      skip_all(" ,./-");
    } while (!at_digit() && take({"st", "nd", "rd", "th", "er", "of", "de"}));
    return at_digit() ? number(8) : Part{month_called(word()).value_or(0), 0};
  }

  /// "Mar" begins "Mar 4, 2016", and is also Tuesday in "mar. 4 juin 2016".
  WrittenTime date_after_weekday() {
    if (at_digit()) return date();
    DateScanner other = *this;
    WrittenTime time = other.days() ? other.date() : WrittenTime();
    if (time.day == WrittenTime().day || !(other.done() || other.rest().starts_with(' ')))
      return date();
    *this = other;
    return time;
  }

  WrittenTime date() {
    const Part a = date_part();
    if (a.digits == 8) {
      return on_day(real_day({a.value / 10000, 4}, {a.value / 100 % 100, 2}, {a.value % 100, 2}));
    }
    const Part b = date_part();
    const Part c = date_part();
    if (a.digits == 4) return on_day(real_day(a, b, c));
    if (a.digits == 0) return on_day(real_day(c, a, b));
    if (b.digits == 0) return on_day(real_day(c, b, a));
    return {{real_day(c, b, a), real_day(c, a, b), real_day(a, b, c)}};
  }

  /// A name such as EST is passed over, since it means different things in different countries.
  std::optional<Minutes> zone() {
    skip_spaces();
    const bool utc = take({"z", "utc", "gmt"});
    const int sign = rest().starts_with('-') ? -1 : 1;
    if (skip("+-")) {
      const int hours = number(2).value;
      skip(":");
      return sign * (hours * kHour + number(2).value);
    }
    if (const std::size_t size = Scanner(rest()).word().size(); size == 3 || size == 4) word();
    return utc ? std::optional(0) : std::nullopt;
  }
};

WrittenTime at_minute(Minutes time) {
  WrittenTime written = on_day(start_of_day(time));
  written.set_clock(WrittenClock{time - start_of_day(time), true});
  return written;
}

/// Five digits are a spreadsheet's days; ten or thirteen are Unix seconds or milliseconds.
std::optional<WrittenTime> parse_count_of_time(std::string_view text, std::size_t digits) {
  const std::optional<double> count = parse_small_number(text);
  if (!count || text.find_first_of("eE") != std::string_view::npos) return std::nullopt;
  if (text.size() == 5) return on_day(from_serial(*count));
  if (digits == 5) return at_minute(from_serial(*count));
  WrittenTime time = at_minute(static_cast<Minutes>(*count / (digits == 10 ? 60 : 60'000)));
  time.zone = 0;
  return time;
}

/// Only the orders in which the second date ends the first one's week are kept.
std::optional<WrittenTime> parse_week_from_to(std::string_view text) {
  for (const std::string_view between : {" - ", " to ", "–"}) {
    const std::size_t at = text.find(between);
    if (at == std::string_view::npos) continue;
    std::optional<WrittenTime> from = parse_time(trimmed(text.substr(0, at)));
    const std::optional<WrittenTime> to = parse_time(trimmed(text.substr(at + between.size())));
    if (!from || !to) continue;
    for (std::size_t order = 0; order < from->day.size(); ++order) {
      const Minutes apart = to->day.at(order).value_or(0) - from->day.at(order).value_or(0);
      if (apart < 4 * kDay || apart >= kWeek) from->day.at(order).reset();
    }
    if (from->day != WrittenTime().day) return WrittenTime{.day = from->day, .span = "week"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<WrittenTime> parse_time(std::string_view text) {
  const std::size_t digits = std::ranges::find_if_not(text, is_digit) - text.begin();
  if (digits == 5 || digits == 10 || digits == 13) return parse_count_of_time(text, digits);
  return DateScanner(text).date_and_time();
}

std::optional<WrittenTime> parse_time_or_span(std::string_view text) {
  const std::optional<WrittenTime> time = parse_time(text);
  if (time) return time;
  const std::optional<WrittenTime> span = DateScanner(text).span();
  return span ? span : parse_week_from_to(text);
}

std::optional<WrittenTime> parse_month_code(std::string_view text) {
  if (text.size() != 6 || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  return parse_time_or_span(fmt::format("{}-{}", text.substr(0, 4), text.substr(4)));
}

std::optional<WrittenTime> parse_year(std::string_view text) {
  std::optional<WrittenTime> time = parse_month_code(std::string(text) + "01");
  if (time) time->span = "year";
  return time;
}

bool looks_like_date(const std::string& text) {
  return parse_time_or_span(text) && !parse_small_number(text);
}

// A serial cut to five decimals may fall just short of the minute it means, so round to seconds.
Minutes from_serial(double days) {
  constexpr Minutes kSerialOf1970 = 25'569;
  return std::llround(days * kDay * 60) / 60 - kSerialOf1970 * kDay;
}

}  // namespace waystop
