#include "input/assemble/round_shape.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "input/cells/recurrence.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

Minutes monday_of(Minutes day) { return day - weekday(day) * kDay; }

/// The weeks after which a list of single dates repeats, or else all that it spans.
int weeks_in_dates(std::span<const ListedStop> stops) {
  std::map<std::tuple<int, int, Minutes>, std::set<Minutes>> weeks_by_slot;
  std::set<Minutes> all;
  for (const ListedStop& stop : stops) {
    if (!stop.date || stop.interval > 0) continue;
    all.insert(monday_of(*stop.date) / kWeek);
    weeks_by_slot[{stop.site, weekday(*stop.date), stop.hours.value_or(Hours()).start}].insert(
        monday_of(*stop.date) / kWeek);
  }
  if (all.empty()) return 1;
  const Minutes span = std::min<Minutes>(*all.rbegin() - *all.begin() + 1, kMostWeeks);
  Minutes round = 1;
  for (const auto& [slot, weeks] : weeks_by_slot) {
    Minutes interval = 0;
    for (const Minutes week : weeks) interval = std::gcd(interval, week - *weeks.begin());
    round = std::min(std::lcm(round, interval), span);
  }
  return static_cast<int>(round == 0 ? span : round);
}

int weeks_in_round(std::span<const ListedStop> stops) {
  int interval = 1;
  int named = weeks_in_dates(stops);
  for (const ListedStop& stop : stops) {
    interval = std::min(std::lcm(interval, std::max(1, stop.interval)), kMostWeeks);
    if (!stop.weeks.empty()) named = std::max(named, *stop.weeks.rbegin() + 1);
  }
  return (named + interval - 1) / interval * interval;
}

std::string days_in_words(Days days) {
  std::vector<std::string> runs;
  for (int first = 0, last = 0; first < 7; first = ++last) {
    if (!days[first]) continue;
    while (last < 6 && days[last + 1]) ++last;
    runs.emplace_back(weekday_name(first));
    if (last > first) runs.back() += fmt::format("-{}", weekday_name(last));
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

}  // namespace

RoundShape RoundShape::of(std::span<const ListedStop> stops, int sites) {
  RoundShape shape{.weeks = weeks_in_round(stops)};
  shape.monthly =
      shape.weeks == kWeeksInAMonth && std::ranges::any_of(stops, &ListedStop::monthly) &&
      std::ranges::all_of(
          stops, [](const ListedStop& stop) { return stop.monthly || stop.interval == 1; });
  Minutes first = kDay;
  Minutes last = 0;
  Minutes step = kHour;
  for (const ListedStop& stop : stops) {
    shape.days |= stop.days;
    if (stop.date)
      shape.first_day = std::min(shape.first_day.value_or(*stop.date), monday_of(*stop.date));
    if (!stop.hours) continue;
    first = std::min(first, stop.hours->start);
    last = std::max(last, stop.hours->start + stop.hours->duration);
    step = std::gcd(step, std::gcd(stop.hours->start, stop.hours->duration));
  }
  if (last == 0) return shape;
  const double days = shape.weeks * std::max(1, static_cast<int>(shape.days.count()));
  for (const Minutes period : {5, 10, 15, 20, 30, 60}) {
    const Minutes opens = first / period * period;
    shape.period = period;
    shape.hours = {opens, std::min(kDay, (last + period - 1) / period * period - opens)};
    const double periods =
        days * static_cast<double>(shape.hours->duration) / static_cast<double>(period);
    if (period >= (step % 5 == 0 ? step : 1) && periods <= kMaxPeriods &&
        periods * sites <= kMaxCells)
      break;
  }
  return shape;
}

std::vector<std::pair<std::string, std::string>> RoundShape::settings() const {
  const std::string within_a_day = period == kHour ? "1h" : fmt::format("{}m", period);
  std::vector<std::pair<std::string, std::string>> keys = {
      {"horizon", days.none() ? "1d" : (monthly ? "1mo" : fmt::format("{}w", weeks))},
      {"period", period == kDay ? "1d" : within_a_day}};
  if (days.any() && !days.all()) keys.emplace_back("days", days_in_words(days));
  if (!hours || hours->duration == kDay) return keys;
  const Minutes end = hours->start + hours->duration;
  keys.emplace_back("hours", fmt::format("{}-{}", format_clock(hours->start),
                                         format_clock(end > kDay ? end - kDay : end)));
  return keys;
}

std::string RoundShape::advice() const {
  std::string text = "to fit the timetable, set these under [calendar] in problem.toml:";
  for (const auto& [key, value] : settings()) text += fmt::format("\n  {} = {}", key, quote(value));
  return text;
}

}  // namespace waystop
