#include "input/table/written_time.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "input/table/number_format.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// How each month begins in English, German, French, Spanish, Italian, Dutch and Portuguese.
constexpr std::array<std::array<std::string_view, 5>, 12> kMonths = {
    {{"jan", "jän", "ene", "gen"},
     {"feb", "fév", "fev"},
     {"mar", "mär", "mrz", "maa", "mrt"},
     {"apr", "avr", "abr"},
     {"may", "mai", "mag", "mei"},
     {"jun", "juin", "giu"},
     {"jul", "juil", "lug"},
     {"aug", "aoû", "aou", "ago"},
     {"sep", "set"},
     {"oct", "okt", "ott", "out"},
     {"nov"},
     {"dec", "déc", "dez", "dic"}}};

int month_called(std::string_view word) {
  const auto begins = [&](std::string_view start) {
    return !start.empty() && word.starts_with(start);
  };
  for (int month = 0; month < length(kMonths); ++month) {
    if (std::ranges::any_of(kMonths.at(month), begins)) return month + 1;
  }
  return 0;
}

/// A number in a date, or a month's name.
struct Part {
  int value = 0;
  int digits = 0;
};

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

class TimeScanner {
 public:
  explicit TimeScanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  std::optional<WrittenTime> date_and_time() {
    WrittenTime time = date();
    if (time.day == WrittenTime().day) return std::nullopt;
    skip_all(" ,.");
    if (done()) return time;
    skip_word({"t", "at"});
    skip_all(" ");
    time.clock = clock();
    time.zone = zone();
    return time.clock && done() ? std::optional(time) : std::nullopt;
  }

  std::optional<WrittenTime> span() {
    constexpr int kEarliestShortYear = 10;  // "Jan-09" is more often a day.
    Part year = number(4);
    if (year.digits == 4 && (done() || is_digit(rest_.front()))) return std::nullopt;
    Part part = year.digits == 4 ? Part() : std::exchange(year, {});
    skip_all(" -/.");
    const bool week = part.digits == 0 && skip_word({"w", "wk", "week", "kw"});
    const bool quarter = part.digits == 0 && !week && skip_word({"q"});
    if (part.digits == 0) part = date_part();
    const bool short_year = part.digits == 0 && (rest_.starts_with('-') || rest_.starts_with(" '"));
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

  std::optional<Minutes> clock() {
    const Part hour = number(2);
    skip(":.h");
    const Part minute = number(2);
    skip(":.");
    const Part second = number(2);
    if (skip(".,")) number(9);
    if (hour.digits == 0 || minute.digits == 1 || minute.value > 59 || second.value > 60) {
      return std::nullopt;
    }
    const std::optional<int> half = half_of_day();
    if (half && hour.value > 12) return std::nullopt;
    const Minutes time = (half ? hour.value % 12 + *half : hour.value) * kHour + minute.value;
    return time <= kDay ? std::optional(time) : std::nullopt;
  }

 private:
  Part number(int most_digits) {
    Part part;
    for (; part.digits < most_digits && !done() && is_digit(rest_.front()); ++part.digits) {
      part.value = 10 * part.value + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    return part;
  }

  bool skip(std::string_view one_of) {
    if (done() || one_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void skip_all(std::string_view any_of) {
    while (skip(any_of)) continue;
  }

  [[nodiscard]] std::string next_word() const {
    const auto* const end = std::ranges::find_if(rest_, [](unsigned char byte) {
      return byte < 0x80 && (byte < 'A' || (byte > 'Z' && byte < 'a') || byte > 'z');
    });
    return lower_case({rest_.begin(), end});
  }

  bool skip_word(std::initializer_list<std::string_view> one_of) {
    if (done() || is_digit(rest_.front())) return false;
    const std::string word = next_word();
    if (std::ranges::find(one_of, word) == one_of.end()) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  Part date_part() {
    do {
      skip_all(" ,./-");
    } while (skip_word({"st", "nd", "rd", "th", "of", "de"}));
    if (const Part part = number(8); part.digits > 0) return part;
    const std::string word = next_word();
    rest_.remove_prefix(word.size());
    return {month_called(word), 0};
  }

  WrittenTime date() {
    if (const std::string word = next_word(); weekday_called(word))
      rest_.remove_prefix(word.size());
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

  /// The hours that "am" or "pm" adds.
  std::optional<int> half_of_day() {
    constexpr std::string_view kNarrowSpace = "\xE2\x80\xAF";
    if (rest_.starts_with(kNarrowSpace)) rest_.remove_prefix(kNarrowSpace.size());
    skip_all(" ");
    const bool after_noon = skip_word({"pm", "p"});
    if (!after_noon && !skip_word({"am", "a"})) return std::nullopt;
    skip_all(".mM ");
    return after_noon ? 12 : 0;
  }

  /// A name such as EST is passed over, since it means different things in different countries.
  std::optional<Minutes> zone() {
    const bool utc = skip_word({"z", "utc", "gmt"});
    const int sign = rest_.starts_with('-') ? -1 : 1;
    if (skip("+-")) {
      const int hours = number(2).value;
      skip(":");
      return sign * (hours * kHour + number(2).value);
    }
    if (const std::size_t size = next_word().size(); size == 3 || size == 4)
      rest_.remove_prefix(size);
    return utc ? std::optional(0) : std::nullopt;
  }

  std::string_view rest_;
};

WrittenTime at_minute(Minutes time) {
  WrittenTime written = on_day(start_of_day(time));
  written.clock = time - start_of_day(time);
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
  return TimeScanner(text).date_and_time();
}

std::optional<WrittenTime> parse_time_or_span(std::string_view text) {
  const std::optional<WrittenTime> time = parse_time(text);
  if (time) return time;
  const std::optional<WrittenTime> span = TimeScanner(text).span();
  return span ? span : parse_week_from_to(text);
}

std::optional<Minutes> parse_clock(std::string_view text) {
  TimeScanner scanner(trimmed(text));
  const std::optional<Minutes> clock = scanner.clock();
  return scanner.done() ? clock : std::nullopt;
}

std::optional<Hours> parse_hours(std::string_view text) {
  const std::size_t dash = text.find('-');
  const std::optional<Minutes> opens = parse_clock(text.substr(0, dash));
  const std::optional<Minutes> closes = parse_clock(text.substr(dash + 1));
  if (dash == std::string_view::npos || !opens || !closes) return std::nullopt;
  const Minutes start = *opens % kDay;
  if (*closes > start) return Hours{start, *closes - start};
  // "9-5" and "9:00-5:00" mean the afternoon more often than the night.
  const std::string_view end = trimmed(text.substr(dash + 1));
  const bool sure = start > 12 * kHour || end.starts_with('0') || lower_case(end).ends_with('m');
  return sure ? std::optional(Hours{start, *closes + kDay - start}) : std::nullopt;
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

// A serial cut to five decimals may fall just short of the minute it means, so round to seconds.
Minutes from_serial(double days) {
  constexpr Minutes kSerialOf1970 = 25'569;
  return std::llround(days * kDay * 60) / 60 - kSerialOf1970 * kDay;
}

}  // namespace waystop
