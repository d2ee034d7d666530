#include "diary/date_words.h"

#include <fmt/ranges.h>

#include <array>
#include <set>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array<std::string_view, 12> kMonthNames = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};

long long day_of_month(Minutes day) { return (day - start_of_month(month_number(day))) / kDay + 1; }

/// `weeks` are those of the horizon, from 0, and `day` is such as "Tuesday and Friday".
std::string weeks_in_words(const Calendar& clock, const std::vector<int>& weeks,
                           const std::string& day) {
  const auto all = static_cast<int>(clock.length / kWeek);
  const int step = all / length(weeks);
  const bool is_even = all % length(weeks) == 0 && std::ranges::all_of(weeks, [&](int week) {
                         return (week - weeks[0]) % step == 0;
                       });
  if (!clock.monthly && is_even) {
    if (step <= 2) return fmt::format("every {}{}", step == 2 ? "other " : "", day);
    return fmt::format("every {} weeks on {}", step, day);
  }
  std::vector<std::string> names;
  for (const int week : weeks)
    names.push_back(clock.monthly ? std::array{"first", "second", "third", "fourth"}.at(week)
                                  : std::to_string(week + 1));
  if (clock.monthly) return fmt::format("the {} {} of the month", listed(names), day);
  return fmt::format("{} in weeks {} of {}", day, listed(names), all);
}

}  // namespace

std::string_view full_weekday(int weekday) {
  return std::array{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
      .at(weekday);
}

std::string month_name(Minutes day) {
  return fmt::format("{} {}", kMonthNames.at(month_number(day) % 12), month_number(day) / 12);
}

std::string long_date(Minutes day) {
  return fmt::format("{} {} {}", full_weekday(weekday(day)), day_of_month(day), month_name(day));
}

std::string short_date(Minutes day) {
  return fmt::format("{} {} {}", weekday_name(weekday(day)), day_of_month(day),
                     month_name(day).substr(0, 3));
}

std::string hours_in_words(const Slot& slot) {
  return slot.is_all_day() ? "all day"
                           : format_clock(slot.from % kDay) + " to " + format_clock(slot.to);
}

std::string note_on(const DatedVisit& visit) {
  return visit.status == DatedVisit::kMoved
             ? visit.why + ": moved from " + short_date(visit.usual_date)
             : visit.why;
}

std::string days_in_words(const Calendar& clock, const std::vector<int>& days) {
  if (!clock.monthly && length(days) == clock.length / kDay) return "every day";
  std::vector<std::string> parts;
  if (!clock.weekday) {
    for (const int day : days) parts.push_back(std::to_string(day + 1));
    return fmt::format("day {} of every {}", listed(parts), clock.length / kDay);
  }
  std::array<std::vector<int>, 7> weeks;
  for (const int day : days) weeks.at((*clock.weekday + day) % 7).push_back(day / 7);
  for (int first = 0; first < 7; ++first) {
    const std::vector<int> own = weeks.at(first);
    std::vector<std::string> names;
    for (int day = first; day < 7 && !own.empty(); ++day) {
      if (weeks.at(day) != own) continue;
      names.emplace_back(full_weekday(day));
      weeks.at(day).clear();
    }
    if (!names.empty()) parts.push_back(weeks_in_words(clock, own, listed(names)));
  }
  return fmt::format("{}", fmt::join(parts, ", and "));
}

std::vector<std::string> patterns_in_words(const Calendar& clock, const Plan& plan, int sites) {
  // For each site and day, its hours. Days with the same hours share a phrase.
  std::vector<std::map<int, std::map<Minutes, std::string>>> hours(sites);
  for (const Slot& slot : slots_of(clock, plan))
    hours[slot.site][slot.day][slot.from] = hours_in_words(slot);
  std::vector<std::string> patterns;
  for (const auto& by_day : hours) {
    std::vector<std::pair<std::string, std::vector<int>>> phrases;
    for (const auto& [day, own] : by_day) {
      std::vector<std::string> times;
      for (const auto& [from, text] : own) times.push_back(text);
      auto phrase = std::ranges::find_if(
          phrases, [&](const auto& one) { return one.first == listed(times); });
      if (phrase == phrases.end()) phrase = phrases.insert(phrase, {listed(times), {}});
      phrase->second.push_back(day);
    }
    std::vector<std::string> lines;
    for (const auto& [times, days] : phrases)
      lines.push_back(days_in_words(clock, days) + ", " + times);
    patterns.push_back(capitalised(fmt::format("{}", fmt::join(lines, "; "))));
  }
  return patterns;
}

}  // namespace waystop
