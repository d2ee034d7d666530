#include "input/calendar/opening_hours.h"

#include <algorithm>

#include "input/cells/hours_rules.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr std::size_t kMostHoursWords = 300;

/// A rule with its hours settled.
struct Opening {
  bool open = true;
  Days days;
  bool whole_day = false;
  std::vector<Hours> hours;
};

bool overlap(Hours one, Hours other) {
  return one.start < other.start + other.duration && other.start < one.start + one.duration;
}

class Week {
 public:
  Week(const TimeGrid& calendar, const std::vector<HoursWord>& words)
      : calendar_(calendar),
        covered_(kWeek),
        by_24_hours_(std::ranges::any_of(words, shows_24_hours)) {
    for (const HoursRule& rule : group_hours(words)) openings_.push_back(settle(rule));
    // "Closed on Sundays" is open at all other times.
    if (!openings_.empty() && std::ranges::none_of(openings_, &Opening::open)) {
      openings_.push_back(settle({}));
    }
    for (const bool open : {true, false}) {
      for (const Opening& opening : openings_) {
        if (opening.open == open && (open || !opening.whole_day)) mark(opening);
      }
    }
  }

  [[nodiscard]] bool covers(int period) const {
    const auto [start, duration] = calendar_.in_week(period);
    for (Minutes minute = start; minute < start + std::min(duration, kWeek); ++minute) {
      const bool on_break = calendar_.working_time().is_break((minute - calendar_.opens()) % kDay);
      if (!covered_[minute % kWeek] && !on_break) return false;
    }
    return true;
  }

 private:
  static bool shows_24_hours(const HoursWord& word) {
    const auto shows = [](WrittenClock clock) {
      return clock.sure && !clock.has_half && clock.time > 12 * kHour && clock.time < kDay;
    };
    return shows(word.from) || shows(word.to);
  }

  [[nodiscard]] Opening settle(const HoursRule& rule) const {
    Opening opening{rule.open, rule.days.value_or(Days().set()), rule.hours.empty()};
    if (opening.open && opening.days.none()) {
      refuse("some hours are for no day of the week; a horizon has no holidays, so remove them");
    }
    if (opening.days.any() && !opening.days.all() && !calendar_.has_weekdays()) {
      refuse("days of the week need a calendar.horizon of whole weeks");
    }
    for (const HoursWord& word : rule.hours) opening.hours.push_back(settle(word, opening));
    if (opening.whole_day) opening.hours.push_back({calendar_.opens(), kDay});
    return opening;
  }

  /// "2-5" is the afternoon if the morning came before it, or if the calendar has no such night.
  [[nodiscard]] Hours settle(const HoursWord& word, const Opening& so_far) const {
    const std::optional<Hours> hours = hours_between(word.from, word.to);
    if (!hours)
      refuse("{} could end at noon or at midnight; write 12:00 or 24:00", quote(word.text));
    const bool is_vague = !word.from.sure && !word.to.sure && !by_24_hours_;
    if (!is_vague || hours->start + hours->duration > 12 * kHour) return *hours;
    const Hours afternoon{hours->start + 12 * kHour, hours->duration};
    if (!so_far.hours.empty() && so_far.hours.back().start > hours->start) return afternoon;
    if (hours->start >= 6 * kHour) return *hours;
    const auto opens_later = [&](const Opening& other) {
      return other.open && !other.whole_day && other.hours[0].start > hours->start;
    };
    if (hours->start < calendar_.opens() || std::ranges::any_of(openings_, opens_later))
      return afternoon;
    refuse("{} could be the night or the afternoon; add am or pm, or write such as 04:00-08:00",
           quote(word.text));
  }

  /// A closure beats an opening, unless that names fewer days. Of two openings at the same time,
  /// as in "daily 9-5; Sun 10-12", the one for fewer days holds.
  static bool overrules(const Opening& other, const Opening& opening) {
    const auto within = [](Days few, Days many) { return few != many && (few & ~many).none(); };
    if (!other.open) return other.whole_day && !within(opening.days, other.days);
    const auto meets = [&](Hours hours) {
      return std::ranges::any_of(opening.hours, [&](Hours own) { return overlap(own, hours); });
    };
    return !other.whole_day && within(other.days, opening.days) &&
           std::ranges::any_of(other.hours, meets);
  }

  void mark(const Opening& opening) {
    Days days = opening.days;
    for (const Opening& other : openings_) {
      if (opening.open && overrules(other, opening)) days &= ~other.days;
    }
    for (const auto& [start, duration] : opening.hours) {
      for (int day = 0; day < 7; ++day) {
        for (Minutes minute = 0; days[day] && minute < duration; ++minute) {
          covered_[(day * kDay + start + minute) % kWeek] = opening.open;
        }
      }
    }
  }

  const TimeGrid& calendar_;
  std::vector<bool> covered_;
  bool by_24_hours_;
  std::vector<Opening> openings_;
};

/// Flags the periods that `text` lists by name, and returns the rest of it.
std::string take_named_periods(const TimeGrid& calendar, std::string_view text,
                               std::vector<bool>& within) {
  if (calendar.is_in_week_terms()) return std::string(text);
  std::vector<std::string> names = calendar.period_names();
  for (std::string& name : names) name = lower_case(name);
  std::string rest;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(",;\n"), text.size());
    const auto named = std::ranges::find(names, lower_case(trimmed(text.substr(0, end))));
    if (named != names.end()) within[named - names.begin()] = true;
    rest += named == names.end() ? text.substr(0, end + 1) : text.substr(end, 1);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return rest;
}

std::vector<HoursWord> known_words(const TimeGrid& calendar, std::string_view text) {
  const auto add_cure = [&](Fault& fault) {
    fault.cure = R"(write such as "Mon-Fri 09:00-17:00", or the name of a period, such as )" +
                 quote(calendar.period_names().front());
  };
  return amending(add_cure, [&] { return split_hours(text); });
}

}  // namespace

std::vector<bool> periods_within(const TimeGrid& calendar, std::string_view text) {
  std::vector<bool> within(calendar.period_count());
  const std::vector<HoursWord> words =
      known_words(calendar, take_named_periods(calendar, text, within));
  if (words.size() > kMostHoursWords) {
    refuse("the hours have more than {} parts; join them into ranges", kMostHoursWords);
  }
  const auto closes = [](const HoursWord& word) {
    return word.kind == HoursWord::kClosed || word.kind == HoursWord::kExcept;
  };
  const bool has_names = std::count(within.begin(), within.end(), true) > 0;
  if (has_names && std::ranges::any_of(words, closes)) {
    refuse("periods' names stand beside a closure; list only the periods that are open");
  }
  const auto says_something = [](const HoursWord& word) {
    return word.kind < HoursWord::kLineBreak;
  };
  if (!has_names && std::ranges::none_of(words, says_something)) {
    refuse(R"({} gives no days or hours; write "daily" or "closed")", quote(text));
  }
  const Week week(calendar, words);
  for (int t = 0; t < length(within); ++t) within[t] = within[t] || week.covers(t);
  return within;
}

}  // namespace waystop
