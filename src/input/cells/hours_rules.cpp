#include "input/cells/hours_rules.h"

#include <algorithm>
#include <span>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

using enum HoursWord::Kind;
using Words = std::span<const HoursWord>;

bool has_kind(Words words, HoursWord::Kind kind) {
  return std::ranges::count(words, kind, &HoursWord::kind) > 0;
}

Days days_in(Words words) {
  Days days;
  for (const HoursWord& word : words) days |= word.days;
  return days;
}

/// The rules of one clause, which ends at a semicolon.
class Clause {
 public:
  Clause(Words words, std::vector<HoursRule>& rules)
      : rest_(words), rules_(rules), first_rule_(length(rules)) {}

  void read() {
    while (!rest_.empty()) {
      if (take(kOpen).empty()) {
        read_rule();
      } else if (!next_is(kDays) && !next_is(kHours)) {
        rules_.emplace_back();
      }
    }
  }

 private:
  [[nodiscard]] bool next_is(HoursWord::Kind kind, std::size_t ahead = 0) const {
    return ahead < rest_.size() && rest_[ahead].kind == kind;
  }

  Words take(HoursWord::Kind kind) {
    std::size_t count = 0;
    while (next_is(kind, count)) ++count;
    return std::exchange(rest_, rest_.subspan(count)).first(count);
  }

  void add(bool open, std::optional<Days> days, Words hours) {
    rules_.push_back({open, days, {hours.begin(), hours.end()}});
  }

  /// Whether "closed" comes next and belongs to what went before, as it does not in "9-5 closed
  /// Sun".
  [[nodiscard]] bool closed_follows(bool after_days) const {
    if (!next_is(kClosed) || rest_.front().after_comma) return false;
    if (!next_is(kDays, 1) || rest_[1].after_comma) return after_days || !next_is(kHours, 1);
    if (!after_days) return false;
    std::size_t end = 1;
    while (next_is(kDays, end)) ++end;
    if (end == rest_.size()) {
      refuse("{} could be about the days before it or after it; add a semicolon",
             quote(rest_[0].text));
    }
    return true;
  }

  void read_rule() {
    if (next_is(kDays)) return read_days_first();
    if (next_is(kHours)) return read_hours_first();
    const bool is_exception = next_is(kExcept);
    take(is_exception ? kExcept : kClosed);
    // "Closed except Mon" opens on Monday.
    if (!is_exception && !take(kExcept).empty() && next_is(kDays)) return;
    read_closure(is_exception);
  }

  void read_days_first() {
    const Words listed = take(kDays);
    Days days = days_in(listed);
    if (closed_follows(true)) return read_closed_days(listed);
    if (next_is(kExcept) && next_is(kDays, 1)) {
      take(kExcept);
      days &= ~days_in(take(kDays));
    }
    if (next_is(kOpen) && !rest_.front().after_comma) take(kOpen);
    read_hours_of(days);
  }

  void read_hours_of(std::optional<Days> days) {
    const Words hours = take(kHours);
    if (hours.empty() || !closed_follows(false)) return add(true, days, hours);
    take(kClosed);
    if (hours.size() > 1) add(true, days, hours.first(hours.size() - 1));
    add(false, days, hours.last(1));
  }

  void read_hours_first() {
    const Words before = rest_;
    const Words hours = take(kHours);
    if (next_is(kDays)) {
      const Words days = take(kDays);
      if (closed_follows(true)) {
        add(true, std::nullopt, hours);
        return read_closed_days(days);
      }
      return add(true, days_in(days), hours);
    }
    const auto opens_some_days = [](const HoursRule& rule) { return rule.open && rule.days; };
    if (!closed_follows(false) && std::ranges::any_of(rules_, opens_some_days)) {
      refuse("{} could be for every day, or for the days before it; put its days in front of it",
             quote(hours.front().text));
    }
    rest_ = before;
    read_hours_of(std::nullopt);
  }

  /// In "Sat, Sun closed" both are, and in "Mon-Sat, Sun closed" only the last.
  void read_closed_days(Words listed) {
    take(kClosed);
    const auto opens = [](const HoursRule& rule) { return rule.open; };
    const bool is_first = std::ranges::none_of(rules_, opens);
    if (listed.size() > 1 && listed[0].days.count() > 2 && listed[1].after_comma && is_first) {
      if (days_in(listed).count() < 6) {
        refuse("{} could be open, or closed like the days after it; say which",
               quote(listed[0].text));
      }
      add(true, listed[0].days, {});
      listed = listed.subspan(1);
    }
    const bool has_hours = next_is(kHours) && !rest_.front().after_comma;
    add(false, days_in(listed), has_hours ? take(kHours) : Words());
  }

  void read_closure(bool is_exception) {
    if (next_is(kHours)) {
      const Words hours = take(kHours);
      const bool has_own_days = next_is(kDays) && !rest_.front().after_comma;
      const bool follows_rule = length(rules_) > first_rule_ && rules_.back().open;
      if (has_own_days) return add(false, days_in(take(kDays)), hours);
      return add(false, follows_rule ? rules_.back().days : std::nullopt, hours);
    }
    const Words before = rest_;
    const Words days = take(kDays);
    if (days.empty() && is_exception) refuse(R"(say which days or hours "except" is about)");
    if (days.empty()) return add(false, std::nullopt, {});
    if (!next_is(kHours) || rest_.front().after_comma) return add(false, days_in(days), {});
    // In "closed Sun, Mon-Sat 9-5", the hours are for a range of days after the last comma.
    if (days.size() > 1 && days.back().after_comma && days.back().days.count() > 2) {
      rest_ = before.subspan(days.size() - 1);
      return add(false, days_in(days.first(days.size() - 1)), {});
    }
    if (is_exception || std::ranges::any_of(days.subspan(1), &HoursWord::after_comma)) {
      refuse(
          R"({} {} could be when it is open or closed; give it a semicolon in front, and "open" or "closed")",
          quote(days.back().text), quote(rest_.front().text));
    }
    add(false, days_in(days), take(kHours));
  }

  Words rest_;
  std::vector<HoursRule>& rules_;
  int first_rule_;
};

/// A line break ends a clause, unless it only parts some days from their hours.
void settle_line_breaks(std::vector<HoursWord>& words) {
  std::vector<std::vector<HoursWord>> lines(1);
  for (HoursWord& word : words) {
    if (word.kind != kLineBreak) {
      lines.back().push_back(std::move(word));
    } else if (!lines.back().empty()) {
      lines.emplace_back();
    }
  }
  const auto only_days = [](Words line) {
    return std::ranges::all_of(line, [](const HoursWord& word) { return word.kind == kDays; });
  };
  const auto is_mixed = [&](Words line) { return has_kind(line, kDays) && !only_days(line); };
  const bool in_columns = std::ranges::none_of(lines, is_mixed);
  words.clear();
  for (int at = 0; at < length(lines) && !lines[at].empty(); ++at) {
    const Words line = lines[at];
    const Words above = lines[std::max(at - 1, 0)];
    const bool starts_days = in_columns && only_days(line) && has_kind(above, kClosed);
    const bool closes_line_above = has_kind(above, kHours) && line.front().kind == kClosed;
    const bool goes_on =
        (in_columns || !has_kind(line, kDays)) && !starts_days && !closes_line_above;
    const bool heads_list = in_columns && at > 0 && above.back().kind == kClosed &&
                            (at == 1 || !only_days(lines[at - 2]));
    if (at > 0 && !goes_on && !heads_list) words.push_back({kSemicolon});
    words.insert(words.end(), line.begin(), line.end());
  }
}

}  // namespace

std::vector<HoursRule> group_hours(std::vector<HoursWord> words) {
  settle_line_breaks(words);
  std::vector<HoursRule> rules;
  for (auto start = words.begin(); start != words.end();) {
    const auto end = std::ranges::find(start, words.end(), kSemicolon, &HoursWord::kind);
    Clause({start, end}, rules).read();
    start = end == words.end() ? end : end + 1;
  }
  const auto is_bare_closed = [](const HoursRule& rule) {
    return !rule.open && !rule.days && rule.hours.empty();
  };
  if (rules.size() > 1 && std::ranges::any_of(rules, is_bare_closed)) {
    refuse(R"("closed" stands beside other hours; say on which days, or keep just one of them)");
  }
  return rules;
}

}  // namespace waystop
