#include "input/cells/scanner.h"

#include <algorithm>
#include <utility>

namespace waystop {
namespace {

constexpr Minutes kMidday = 12 * kHour;

bool same_letter(char written, char small) {
  return written == small || (written >= 'A' && written <= 'Z' && written - 'A' + 'a' == small);
}

}  // namespace

bool Scanner::skip(std::string_view one_of) {
  if (done() || std::ranges::find(one_of, rest_.front()) == one_of.end()) return false;
  rest_.remove_prefix(1);
  return true;
}

void Scanner::skip_all(std::string_view any_of) {
  while (skip(any_of)) continue;
}

void Scanner::skip_spaces() {
  while (!done() && (skip(" \t") || take({"\u00A0", "\u202F", "\u2009"}))) continue;
}

// The bytes of the Latin letter there, or 0.
std::size_t Scanner::letter_at(std::size_t at) const {
  if (at >= rest_.size()) return 0;
  const auto byte = static_cast<unsigned char>(rest_[at]);
  if (byte >= 0xC3 && byte <= 0xC5 && at + 1 < rest_.size()) return 2;
  return (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z' ? 1 : 0;
}

bool Scanner::take(std::initializer_list<std::string_view> any) {
  if (done()) return false;
  for (const std::string_view word : any) {
    if (!same_letter(rest_.front(), word.front()) ||
        !std::ranges::equal(rest_.substr(0, word.size()), word, same_letter))
      continue;
    if (letter_at(word.size() - 1) > 0 && letter_at(word.size()) > 0) continue;
    rest_.remove_prefix(word.size());
    return true;
  }
  return false;
}

bool Scanner::take(const WordList& words) {
  const std::string_view start = rest_;
  if (words.has(word())) return true;
  rest_ = start;
  return false;
}

std::string_view Scanner::word() {
  std::size_t size = 0;
  while (const std::size_t bytes = letter_at(size)) size += bytes;
  return std::exchange(rest_, rest_.substr(size)).substr(0, size);
}

Scanner::Number Scanner::number(int most_digits) {
  Number number;
  for (; number.digits < most_digits && at_digit(); ++number.digits) {
    number.value = 10 * number.value + (rest_.front() - '0');
    rest_.remove_prefix(1);
  }
  return number;
}

bool Scanner::dash() {
  const std::string_view start = rest_;
  skip_spaces();
  const bool found = take({"--", "-", "–", "—", "‐", "‑", "−", "~"});
  found ? skip_spaces() : void(rest_ = start);
  return found;
}

bool Scanner::until() {
  if (dash()) return true;
  const std::string_view start = rest_;
  skip_spaces();
  const bool found = take({"to", "through", "thru", "until", "till", "til", "bis", "a", "à", "au",
                           "al", "alle", "hasta", "tot", "t/m"});
  found ? skip_spaces() : void(rest_ = start);
  return found;
}

std::optional<int> Scanner::day(bool initials) {
  const std::string_view start = rest_;
  const std::string_view name = word();
  std::optional<int> day = weekday_called(name);
  // T and S could each be two days.
  if (const std::size_t at = std::string_view("m.w.f").find(folded(name));
      initials && name.size() == 1 && at != std::string_view::npos) {
    day = static_cast<int>(at);
  }
  day ? void(take({".", "'s", "’s", "-feira"})) : void(rest_ = start);
  return day;
}

std::optional<Days> Scanner::days(bool initials) {
  if (take({"daily", "always", "every day", "everyday", "24/7", "7 days a week", "7 days",
            "taglich", "tous les jours", "dagelijks"})) {
    return Days().set();
  }
  if (take({"weekdays", "weekday"})) return Days(0b0011111);
  if (take({"weekends", "weekend"})) return Days(0b1100000);
  const std::optional<int> first = day(initials);
  if (!first) return std::nullopt;
  const std::string_view after_first = rest_;
  const std::optional<int> last = until() ? day(initials) : std::nullopt;
  if (!last) rest_ = after_first;
  Days days;
  for (int next = *first; !days[last.value_or(*first)]; next = (next + 1) % 7) days.set(next);
  return days;
}

std::optional<WrittenClock> Scanner::figures() {
  const bool padded = rest_.starts_with('0');
  const Number hour = number(at_digit(2) && !at_digit(3) ? 1 : 2);
  const bool in_hours = take({"h"}) || (at_digit(1) && skip("u"));
  if (at_digit(1)) skip(":.");
  const Number minute = number(2);
  if (at_digit(1)) skip(":.");
  const Number second = number(2);
  if (second.digits > 0 && at_digit(1) && skip(".,")) number(9);
  const Minutes time = hour.value * kHour + minute.value;
  if (hour.digits == 0 || minute.digits == 1 || minute.value > 59 || second.value > 60 ||
      time > kDay)
    return std::nullopt;
  return WrittenClock{time, take({"h"}) || in_hours || padded || time >= kMidday + kHour};
}

// The "a" of "10 a 11" is Spanish for "to".
std::optional<Minutes> Scanner::half_of_day(bool at_twelve) {
  const std::string_view start = rest_;
  skip_spaces();
  if (take({"p.m.", "p.m", "pm", "p"}) || (at_twelve && take({"noon"}))) return kMidday;
  const bool joins = rest_.size() < start.size() && rest_.starts_with("a ") && at_digit(2);
  if (!joins && (take({"a.m.", "a.m", "am", "a"}) || (at_twelve && take({"midnight"})))) return 0;
  if (!take({"hrs", "uhr", "uur"})) rest_ = start;
  return std::nullopt;
}

std::optional<WrittenClock> Scanner::clock() {
  if (take({"noon", "midday"})) return WrittenClock{kMidday, true};
  if (take({"midnight"})) return WrittenClock{0, true};
  const std::string_view start = rest_;
  const std::optional<WrittenClock> clock = figures();
  const std::optional<Minutes> half =
      clock && !done() ? half_of_day(clock->time == kMidday) : std::nullopt;
  if (!clock || (half == 0 && clock->time >= kMidday + kHour)) {
    rest_ = start;
    return std::nullopt;
  }
  return half ? WrittenClock{clock->time % kMidday + *half, true, true} : clock;
}

}  // namespace waystop
