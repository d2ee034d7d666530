#include "input/project/hours_words.h"

#include <algorithm>

#include "support/text.h"

namespace waystop {
namespace {

constexpr Minutes kNoon = 12 * kHour;

bool is_small_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

class HoursScanner {
 public:
  explicit HoursScanner(std::string_view text) : text_(lower_case(text)), rest_(text_) {}

  std::vector<HoursWord> words() {
    std::vector<HoursWord> words;
    bool after_comma = false;
    while (skip_spaces(), !rest_.empty()) {
      const std::string_view start = rest_;
      if (std::optional<HoursWord> word = next_word()) {
        word->text = trimmed(start.substr(0, start.size() - rest_.size()));
        word->after_comma = std::exchange(after_comma, false);
        words.push_back(*std::move(word));
      } else if (skip({",", "(", ")", "."})) {
        after_comma = after_comma || start.front() != '.';
      } else if (!skip({"/", "&", "+", ":", "=", "and", "on", "from", "every", "only", "hours",
                        "hrs", "for lunch"}) &&
                 !(!words.empty() && words.back().kind != HoursWord::kHours && skip_dash())) {
        refuse_at(start);
      }
    }
    return words;
  }

 private:
  [[noreturn]] static void refuse_at(std::string_view rest) {
    refuse("{} is no period, day or range of hours",
           quote(rest.substr(0, rest.find_first_of(",;\n"))));
  }

  void skip_spaces() {
    while (skip({" ", "\t", "\u00A0", "\u202F", "\u2009"})) continue;
  }

  /// A word must end where the text's does.
  bool skip(std::initializer_list<std::string_view> any) {
    for (const std::string_view word : any) {
      if (!rest_.starts_with(word)) continue;
      const std::string_view after = rest_.substr(word.size());
      if (is_small_letter(word.back()) && !after.empty() && is_small_letter(after.front()))
        continue;
      rest_ = after;
      return true;
    }
    return false;
  }

  bool skip_dash() {
    skip_spaces();
    const bool found = skip({"--", "-", "–", "—", "‐", "‑", "−", "~"});
    skip_spaces();
    return found;
  }

  bool skip_to() {
    const bool found = skip_dash() || skip({"to", "through", "thru", "until", "till", "til"});
    skip_spaces();
    return found;
  }

  std::optional<HoursWord> next_word() {
    if (skip({"\r\n", "\n", "\r"})) return HoursWord{HoursWord::kLineBreak};
    if (skip({";", "|"})) return HoursWord{HoursWord::kSemicolon};
    if (skip({"except", "excluding", "but not", "apart from", "not"}))
      return HoursWord{HoursWord::kExcept};
    if (skip({"closed", "shut", "off", "never", "no", "false"}))
      return HoursWord{HoursWord::kClosed};
    if (skip({"open", "yes", "true"})) return HoursWord{HoursWord::kOpen};
    if (const std::optional<Days> days = next_days())
      return HoursWord{.kind = HoursWord::kDays, .days = *days};
    if (skip({"all day", "24 hours", "24hours", "24 hrs", "24hrs", "24 h"}) ||
        (rest_.find_first_of(",;\n") == 3 || rest_.size() == 3 ? skip({"24h"}) : false)) {
      return HoursWord{.kind = HoursWord::kHours, .from = {0, true}, .to = {kDay, true}};
    }
    const std::string_view start = rest_;
    const std::optional<WrittenClock> from = next_clock();
    if (!from) return std::nullopt;
    const std::optional<WrittenClock> to = skip_to() ? next_clock() : std::nullopt;
    if (!to) refuse_at(start);
    return HoursWord{.kind = HoursWord::kHours, .from = *from, .to = *to};
  }

  std::optional<Days> next_days() {
    if (skip({"daily", "always", "every day", "everyday", "24/7", "7 days a week", "7 days"})) {
      return Days().set();
    }
    if (skip({"weekdays", "weekday"})) return Days(0b0011111);
    if (skip({"weekends", "weekend"})) return Days(0b1100000);
    if (skip({"ph", "public holidays", "bank holidays", "holidays"})) return Days();
    const std::optional<int> first = next_day();
    if (!first) return std::nullopt;
    const std::string_view after_first = rest_;
    const std::optional<int> last = skip_to() ? next_day() : std::nullopt;
    if (!last) rest_ = after_first;
    Days days;
    for (int day = *first; !days[last.value_or(*first)]; day = (day + 1) % 7) days.set(day);
    return days;
  }

  std::optional<int> next_day() {
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_small_letter));
    std::optional<int> day = weekday_called(word == "weds" ? "wed" : word);
    // T and S could each be two days.
    if (const std::size_t at = std::string_view("m.w.f").find(word); word.size() == 1 && at <= 4) {
      day = static_cast<int>(at);
    }
    if (!day) return std::nullopt;
    rest_.remove_prefix(word.size());
    skip({".", "'s", "’s"});
    return day;
  }

  std::optional<WrittenClock> next_clock() {
    if (skip({"noon", "12 noon", "12noon", "12:00 noon", "midday"}))
      return WrittenClock{kNoon, true};
    if (skip({"midnight", "12 midnight", "12midnight"})) return WrittenClock{0, true};
    std::size_t size = 0;
    const auto digit_at = [&](std::size_t at) { return at < rest_.size() && is_digit(rest_[at]); };
    while (digit_at(size) ||
           (size > 0 && digit_at(size + 1) &&
            std::string_view(":.h").find(rest_[size]) != std::string_view::npos)) {
      ++size;
    }
    std::string figures(rest_.substr(0, size));
    const bool padded = figures.starts_with('0') || figures.find('h') != std::string::npos;
    if (size == 3 && std::ranges::all_of(figures, is_digit)) figures.insert(1, ":");
    const std::optional<Minutes> time = parse_clock(figures);
    if (!time) return std::nullopt;
    const std::string_view start = std::exchange(rest_, rest_.substr(size));
    const bool in_hours = skip({"h"});
    skip_spaces();
    const bool morning = skip({"a.m.", "a.m", "am", "a"});
    if (!morning && !skip({"p.m.", "p.m", "pm", "p"})) {
      return WrittenClock{*time, padded || in_hours || *time >= kNoon + kHour};
    }
    if (morning && *time >= kNoon + kHour) refuse_at(start);
    return WrittenClock{*time % kNoon + (morning ? 0 : kNoon), true, true};
  }

  std::string text_;
  std::string_view rest_;
};

/// More than nothing, and at most `round`.
Minutes time_until(Minutes from, Minutes to, Minutes round) {
  return ((to - from) % round + round - 1) % round + 1;
}

}  // namespace

std::vector<HoursWord> split_hours(std::string_view text) { return HoursScanner(text).words(); }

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
  try {
    const std::vector<HoursWord> words = split_hours(text);
    if (words.size() != 1 || words[0].kind != HoursWord::kHours) return std::nullopt;
    return hours_between(words[0].from, words[0].to);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace waystop
