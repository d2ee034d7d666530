#include "input/timetable/recurrence.h"

#include <algorithm>
#include <charconv>
#include <sstream>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// Runs of letters and runs of figures. A dash is "to", and other punctuation only separates.
std::vector<std::string> recurrence_words(std::string_view text) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char letter : lower_case(text)) {
    const bool separates = std::string_view(" \t\r\n,;&+/.()'-").find(letter) != std::string::npos;
    if (!separates && (before == ' ' || is_digit(before) != is_digit(letter))) words.emplace_back();
    if (!separates) words.back() += letter;
    if (letter == '-') words.emplace_back("to");
    before = separates ? ' ' : letter;
  }
  std::ranges::replace(words, "–", "to");
  return words;
}

std::optional<int> figures_in(std::string_view word) {
  int number = 0;
  const auto [rest, error] = std::from_chars(word.begin(), word.end(), number);
  return error == std::errc() && rest == word.end() ? std::optional(number) : std::nullopt;
}

/// From 1, if `word` is among them.
std::optional<int> place_among(std::string_view word, std::initializer_list<std::string_view> all) {
  const auto* const found = std::ranges::find(all, word);
  return found == all.end() ? std::nullopt : std::optional<int>(found - all.begin() + 1);
}

std::optional<int> day_called(std::string_view word) {
  const std::optional<int> day = weekday_called(word);
  return day || !word.ends_with('s') ? day : weekday_called(word.substr(0, word.size() - 1));
}

class RecurrenceParser {
 public:
  RecurrenceParser(std::string_view text, Recurrence::Numbers numbers, Recurrence& found)
      : words_(recurrence_words(text)), numbers_(numbers), found_(found) {}

  bool parse() {
    while (at_ < length(words_)) {
      if (!(take_days() || take_number() || take_named_weeks() || take_interval() || take_filler()))
        return false;
    }
    return true;
  }

 private:
  [[nodiscard]] std::string_view word(int ahead = 0) const {
    return at_ + ahead < length(words_) ? std::string_view(words_[at_ + ahead]) : "";
  }

  [[nodiscard]] bool mentions(std::initializer_list<std::string_view> any) const {
    return std::ranges::any_of(words_, [&](const std::string& own) { return is_one_of(own, any); });
  }

  bool take(std::initializer_list<std::string_view> any) {
    const bool is_next = is_one_of(word(), any);
    at_ += is_next ? 1 : 0;
    return is_next;
  }

  bool take_days() {
    if (take({"daily"})) return found_.days.set().any();
    if (take({"weekdays"})) return (found_.days |= 0b0011111).any();
    if (take({"weekends"})) return (found_.days |= 0b1100000).any();
    const std::optional<int> first = day_called(word());
    if (!first) return false;
    const int until = word(1) == "to" ? day_called(word(2)).value_or(-1) : -1;
    at_ += until >= 0 ? 3 : 1;
    const int last = until >= 0 ? until : *first;
    for (int day = *first; day != last; day = (day + 1) % 7) found_.days.set(day);
    found_.days.set(last);
    return true;
  }

  bool set_interval(int weeks) {
    found_.interval = weeks;
    return weeks >= 1 && weeks <= kMostWeeks;
  }

  bool add_weeks(int first, int last) {
    if (first < 1 || last < first || last > kMostWeeks) return false;
    for (int week = first; week <= last; ++week) found_.weeks.insert(week - 1);
    return true;
  }

  bool take_number() {
    std::optional<int> ordinal = place_among(word(), {"first", "second", "third", "fourth"});
    if (word() == "last") ordinal = kWeeksInAMonth;
    std::optional<int> number = ordinal ? ordinal : figures_in(word());
    if (!number) number = place_among(word(), {"one", "two", "three", "four", "five", "six"});
    if (!number) return false;
    const int start = at_++;
    const bool is_ordinal = ordinal || take({"st", "nd", "rd", "th"});
    if (understand(*number, is_ordinal, start > 0 ? words_[start - 1] : "")) return true;
    at_ = start;
    return false;
  }

  bool understand(int number, bool is_ordinal, const std::string& before) {
    const bool of_a_month = mentions({"month", "monthly"});
    if (word() == "to" && word(1) == "weekly") ++at_;
    if (take({"weekly"})) return set_interval(number);
    if (take({"days"})) return number % 7 == 0 && set_interval(number / 7);
    // "Every 2nd Tuesday" may be fortnightly or monthly.
    if (before == "every" && !of_a_month) return take({"week", "weeks"}) && set_interval(number);
    if (is_ordinal) {
      found_.monthly = found_.monthly || !mentions({"week", "weeks"});
      return add_weeks(number, number) && (!found_.monthly || number <= kWeeksInAMonth);
    }
    const bool names_a_week = (mentions({"week", "weeks", "wk", "wks", "w"}) && !before.empty()) ||
                              numbers_ == Recurrence::Numbers::kWeeks;
    if (before == "of" || (!names_a_week && numbers_ == Recurrence::Numbers::kInterval))
      return set_interval(number);
    const std::optional<int> last = word() == "to" ? figures_in(word(1)) : std::nullopt;
    at_ += last ? 2 : 0;
    return names_a_week && add_weeks(number, last.value_or(number));
  }

  bool take_named_weeks() {
    if (word() == "a" && is_one_of(word(1), {"week", "fortnight", "month"})) return take({"a"});
    const std::optional<int> letter = place_among(word(), {"a", "b", "c", "d"});
    const std::optional<int> parity = place_among(word(), {"odd", "even"});
    if (!letter && !parity) return false;
    ++at_;
    found_.lettered = found_.lettered || letter.has_value();
    found_.weeks.insert(letter.value_or(parity.value_or(1)) - 1);
    return letter || set_interval(2);
  }

  bool take_interval() {
    if (word() == "bi" && word(1) == "to" && word(2) == "weekly") words_[at_ += 2] = "biweekly";
    if (take({"fortnightly", "fortnight", "biweekly", "alternate", "other"}))
      return set_interval(2);
    if (take({"weekly", "all", "both"})) return set_interval(1);
    if (word() == "every" && word(1) == "week") set_interval(1);
    if (word() == "twice" && mentions({"month", "monthly"})) return take({"twice"});
    if (!take({"monthly", "month"})) return false;
    found_.monthly = true;
    return true;
  }

  bool take_filler() {
    return take({"week", "weeks", "wk", "wks", "w", "every", "each", "and", "of", "the", "in", "on",
                 "once", "per", "only"});
  }

  std::vector<std::string> words_;
  Recurrence::Numbers numbers_;
  Recurrence& found_;
  int at_ = 0;
};

/// "1TU", "-1FR" or "MO", with commas between.
bool take_by_day(const std::string& list, Recurrence& found) {
  std::istringstream items(list);
  for (std::string item; std::getline(items, item, ',');) {
    const std::size_t split = item.size() - std::min<std::size_t>(item.size(), 2);
    const std::optional<int> day = weekday_called(item.substr(split));
    const int week = split == 0 ? 0 : figures_in(item.substr(0, split)).value_or(kMostWeeks);
    if (!day || week < -1 || week > kWeeksInAMonth) return false;
    found.days.set(*day);
    if (week != 0) found.weeks.insert((week < 0 ? kWeeksInAMonth : week) - 1);
  }
  return true;
}

/// RFC 5545, 3.3.10, as far as a round of weeks can follow it.
bool take_rule(const std::string& rule, Recurrence& found) {
  std::istringstream parts(rule.substr(rule.starts_with("rrule:") ? 6 : 0));
  int interval = 1;
  for (std::string part; std::getline(parts, part, ';');) {
    const std::string key = part.substr(0, part.find('='));
    const std::string value = part.substr(std::min(part.size(), key.size() + 1));
    const int number = figures_in(value).value_or(0);
    if (key == "freq" && is_one_of(value, {"weekly", "monthly"})) {
      found.monthly = value == "monthly";
    } else if (key == "interval" && number >= 1 && number <= kMostWeeks) {
      interval = number;
    } else if (key == "bysetpos" && number != 0 && number >= -1 && number <= kWeeksInAMonth) {
      found.weeks.insert((number < 0 ? kWeeksInAMonth : number) - 1);
    } else if (key != "wkst" && !(key == "byday" && take_by_day(value, found))) {
      return false;
    }
  }
  found.interval = interval;
  found.follows_start = rule.find("byday") == std::string::npos;
  return !found.monthly || interval == 1;
}

}  // namespace

bool Recurrence::take(std::string_view text, Numbers numbers) {
  const std::string plain = lower_case(text);
  const bool understood = plain.find("freq=") != std::string::npos
                              ? take_rule(plain, *this)
                              : RecurrenceParser(text, numbers, *this).parse();
  if (monthly) interval = kWeeksInAMonth;
  return understood;
}

}  // namespace waystop
