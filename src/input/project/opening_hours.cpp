#include "input/project/opening_hours.h"

#include <algorithm>
#include <bitset>

#include "input/table/written_time.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Days = std::bitset<7>;

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::vector<std::string> pieces(std::string_view text, std::string_view dividers) {
  std::vector<std::string> result;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(dividers), text.size());
    if (const std::string_view piece = trimmed(text.substr(0, end)); !piece.empty()) {
      result.emplace_back(piece);
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return result;
}

/// Each a day, a range of days, or a range of hours.
std::vector<std::string> terms(std::string text) {
  for (const auto& [from, to] : {std::pair("–", "-"),
                                 {" to ", "-"},
                                 {" -", "-"},
                                 {"- ", "-"},
                                 {" am", "am"},
                                 {" pm", "pm"},
                                 {" and ", " "},
                                 {"24/7", "daily"}}) {
    text = replaced(std::move(text), from, to);
  }
  return pieces(text, " /&+");
}

std::optional<Days> parse_days(const std::string& term) {
  if (term == "daily" || term == "always" || term == "yes" || term == "true") return Days().set();
  if (term == "closed" || term == "never" || term == "no" || term == "false") return Days();
  if (term == "weekdays") return Days(0b0011111);
  if (term == "weekends") return Days(0b1100000);
  const std::size_t dash = term.find('-');
  const std::optional<int> first = weekday_called(term.substr(0, dash));
  const std::optional<int> last = weekday_called(term.substr(dash + 1));
  if (!first || !last) return std::nullopt;
  Days days;
  for (int day = *first; !days[*last]; day = (day + 1) % 7) days.set(day);
  return days;
}

/// The minutes of the week that some days and hours cover. Hours belong to the days before them.
class Week {
 public:
  explicit Week(const Calendar& calendar) : calendar_(calendar), covered_(kWeek) {}

  void add(const std::string& term) {
    if (const std::optional<Days> days = parse_days(term)) return add_days(*days, term);
    const std::optional<Hours> hours = parse_hours(term);
    if (!hours) {
      refuse(R"({} is no period, day or range of hours; write such as "Mon-Fri 09:00-17:00", or )"
             "the name of a period, such as {}",
             quote(term), quote(calendar_.period_names().front()));
    }
    cover(days_.value_or(Days().set()), *hours);
    has_hours_ = true;
  }

  void end_group() {
    if (days_ && !has_hours_) cover(*days_, {calendar_.opens(), kDay});
    days_.reset();
    has_hours_ = false;
  }

  [[nodiscard]] bool covers(int period) const {
    const auto [start, duration] = calendar_.in_week(period);
    for (Minutes minute = start; minute < start + std::min(duration, kWeek); ++minute) {
      if (!covered_[minute % kWeek]) return false;
    }
    return true;
  }

 private:
  void add_days(Days days, const std::string& term) {
    if (days.any() && !days.all() && !calendar_.has_weekdays()) {
      refuse("{} needs a calendar.horizon of whole weeks; use hours, or names of periods",
             quote(term));
    }
    if (has_hours_ && !days_)
      refuse("put {} before its hours, or a semicolon between them", quote(term));
    if (has_hours_) end_group();
    days_ = days_.value_or(Days()) | days;
  }

  void cover(Days days, Hours hours) {
    for (int day = 0; day < 7; ++day) {
      for (Minutes minute = 0; days[day] && minute < hours.duration; ++minute) {
        covered_[(day * kDay + hours.start + minute) % kWeek] = true;
      }
    }
  }

  const Calendar& calendar_;
  std::vector<bool> covered_;
  std::optional<Days> days_;
  bool has_hours_ = false;
};

}  // namespace

std::vector<bool> periods_within(const Calendar& calendar, std::string_view text) {
  std::vector<std::string> names = calendar.period_names();
  for (std::string& name : names) name = lower_case(name);
  std::vector<bool> within(names.size());
  Week week(calendar);
  for (const std::string& group : pieces(lower_case(text), ";\n")) {
    for (const std::string& item : pieces(group, ",")) {
      const auto named = std::ranges::find(names, item);
      if (named != names.end() && !calendar.is_in_week_terms()) {
        within[named - names.begin()] = true;
        continue;
      }
      for (const std::string& term : terms(item)) week.add(term);
    }
    week.end_group();
  }
  for (int t = 0; t < length(within); ++t) within[t] = within[t] || week.covers(t);
  return within;
}

}  // namespace waystop
