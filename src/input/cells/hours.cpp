#include "input/cells/hours.h"

#include <algorithm>
#include <utility>

#include "input/cells/dates.h"
#include "input/cells/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr Minutes kNoon = 12 * kHour;

class HoursScanner : Scanner {
 public:
  using Scanner::Scanner;

  std::vector<HoursWord> words() {
    std::vector<HoursWord> words;
    bool after_comma = false;
    while (skip_spaces(), !done()) {
      const std::string_view start = rest();
      if (std::optional<HoursWord> word = next_word()) {
        word->text = trimmed(start.substr(0, start.size() - rest().size()));
        word->after_comma = std::exchange(after_comma, false);
        words.push_back(*std::move(word));
      } else if (skip(",().")) {
        after_comma = after_comma || start.front() != '.';
      } else if (!take_filler() &&
                 !(!words.empty() && words.back().kind != HoursWord::kHours && dash())) {
        refuse_at(start);
      }
    }
    return words;
  }

 private:
  [[noreturn]] static void refuse_at(std::string_view rest) {
    refuse({.code = "bad-hours"}, "{} is no period, day or range of hours",
           quote(rest.substr(0, rest.find_first_of(",;\n"))));
  }

  bool take_filler() {
    static const WordList fillers(
        "and on from every only hours hrs und von et de du le y e dalle en van");
    return skip("/&+:=") || take(fillers) || take({"for lunch"});
  }

  std::optional<HoursWord> next_word() {
    static const WordList closed(
        "closed shut off never no false geschlossen fermé cerrado chiuso gesloten fechado");
    if (take({"\r\n", "\n", "\r"})) return HoursWord{HoursWord::kLineBreak};
    if (skip(";|")) return HoursWord{HoursWord::kSemicolon};
    if (take({"except", "excluding", "but not", "apart from", "not", "sauf"}))
      return HoursWord{HoursWord::kExcept};
    if (take(closed)) return HoursWord{HoursWord::kClosed};
    if (take({"open", "yes", "true"})) return HoursWord{HoursWord::kOpen};
    if (take({"ph", "public holidays", "bank holidays", "holidays"}))
      return HoursWord{HoursWord::kDays};
    if (const std::optional<Days> listed = days(true))
      return HoursWord{.kind = HoursWord::kDays, .days = *listed};
    const bool ends_soon = rest().find_first_of(",;\n") == 3 || rest().size() == 3;
    if (take({"all day", "24 hours", "24hours", "24 hrs", "24hrs", "24 h"}) ||
        (ends_soon && take({"24h"})))
      return HoursWord{.kind = HoursWord::kHours, .from = {0, true}, .to = {kDay, true}};
    const std::string_view start = rest();
    const std::optional<WrittenClock> from = clock();
    if (!from) return std::nullopt;
    const std::optional<WrittenClock> to = until() ? clock() : std::nullopt;
    if (!to) refuse_at(start);
    return HoursWord{.kind = HoursWord::kHours, .from = *from, .to = *to};
  }
};

/// More than nothing, and at most `round`.
Minutes time_until(Minutes from, Minutes to, Minutes round) {
  return ((to - from) % round + round - 1) % round + 1;
}

}  // namespace

std::vector<HoursWord> split_hours(std::string_view text) {
  return HoursScanner(folded(text)).words();
}

std::optional<Hours> hours_between(WrittenClock from, WrittenClock to) {
  // Nobody means to be closed for the last minute of the day.
  if (to.time == kDay - 1) to.time = kDay;
  if (!from.sure && to.has_half) {
    // "9-12am" is written for the morning, and means the evening.
    if (to.time < kHour) return std::nullopt;
    const Minutes duration = time_until(from.time, to.time, kNoon);
    return Hours{(to.time - duration + kDay) % kDay, duration};
  }
  const bool by_half_days = !to.sure && (from.time < kNoon + kHour || from.has_half);
  const Minutes start = from.time % kDay;
  // "00:00-12:30" is not half an hour.
  if (!from.has_half && to.time > start) return Hours{start, to.time - start};
  return Hours{start, time_until(start, to.time, by_half_days ? kNoon : kDay)};
}

std::optional<Hours> parse_hour_range(std::string_view text) {
  Scanner scanner(trimmed(text));
  if (scanner.take({"all day", "24 hours", "24h"}) && scanner.done()) return Hours{0, kDay};
  scanner = Scanner(trimmed(text));
  if (scanner.take({"from", "von", "de", "dalle", "van"})) scanner.skip_spaces();
  const std::optional<WrittenClock> from = scanner.clock();
  const std::optional<WrittenClock> to = from && scanner.until() ? scanner.clock() : std::nullopt;
  return from && to && scanner.done() ? hours_between(*from, *to) : std::nullopt;
}

std::vector<std::string> items_in(std::string_view text) {
  std::vector<std::string> items;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(",;&\n"), text.size());
    if (!trimmed(text.substr(0, end)).empty()) items.emplace_back(trimmed(text.substr(0, end)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return items;
}

std::optional<WrittenClock> parse_clock(std::string_view text) {
  Scanner scanner(trimmed(text));
  const std::optional<WrittenClock> clock = scanner.clock();
  scanner.take({"z"});  // Map servers put it after the local time.
  return scanner.done() ? clock : std::nullopt;
}

std::optional<WrittenClock> parse_time_of_day(std::string_view text) {
  const bool may_be_share = text.size() > 2 && (text.starts_with("0.") || text.starts_with("0,"));
  if (const std::optional<double> share = may_be_share ? parse_small_number(text) : std::nullopt)
    return WrittenClock{from_serial(*share) - from_serial(0), true};
  if (const std::optional<WrittenClock> clock = parse_clock(text)) return clock;
  if (const std::optional<Hours> hours = parse_hour_range(text)) {
    const bool sure = text.starts_with('0') || hours->start > kNoon || folded(text).ends_with('m');
    return WrittenClock{hours->start, sure};
  }
  const std::optional<WrittenTime> time = parse_time(text);
  if (!time || !time->clock) return std::nullopt;
  return WrittenClock{*time->clock, time->sure_clock};
}

}  // namespace waystop
