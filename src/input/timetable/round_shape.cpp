#include "input/timetable/round_shape.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

int weeks_in_round(std::span<const ListedStop> stops) {
  int interval = 1;
  int named = 1;
  std::set<Minutes> mondays;
  for (const auto& stop : stops) {
    interval = std::min(std::lcm(interval, std::max(1, stop.when.interval)), kMostWeeks);
    if (!stop.when.weeks.empty()) named = std::max(named, *stop.when.weeks.rbegin() + 1);
    if (stop.date && stop.when.interval == 0)
      mondays.insert(*stop.date - weekday(*stop.date) * kDay);
  }
  if (!mondays.empty()) {
    const Minutes dated = (*mondays.rbegin() - *mondays.begin()) / kWeek + 1;
    named = std::max(named, static_cast<int>(std::min<Minutes>(dated, kMostWeeks)));
  }
  return (named + interval - 1) / interval * interval;
}

std::string days_in_words(Days days) {
  constexpr std::array kNames = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  std::vector<std::string> runs;
  for (int first = 0, last = 0; first < 7; first = ++last) {
    if (!days[first]) continue;
    while (last < 6 && days[last + 1]) ++last;
    runs.push_back(last > first ? fmt::format("{}-{}", kNames.at(first), kNames.at(last))
                                : kNames.at(first));
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

}  // namespace

RoundShape RoundShape::of(std::span<const ListedStop> stops) {
  RoundShape shape{.weeks = weeks_in_round(stops)};
  Minutes first = kDay;
  Minutes last = 0;
  Minutes step = kHour;
  for (const ListedStop& stop : stops) {
    shape.days |= stop.when.days;
    if (!stop.hours) continue;
    first = std::min(first, stop.hours->start);
    last = std::max(last, stop.hours->start + stop.hours->duration);
    step = std::gcd(step, std::gcd(stop.hours->start, stop.hours->duration));
  }
  if (shape.days.none()) shape.days.set();
  if (last == 0) return shape;
  for (const Minutes period : {5, 10, 15, 20, 30, 60}) {
    const Minutes opens = first / period * period;
    shape.period = period;
    shape.hours = {opens, std::min(kDay, (last + period - 1) / period * period - opens)};
    const Minutes periods =
        shape.weeks * static_cast<Minutes>(shape.days.count()) * shape.hours->duration / period;
    if (period >= step && periods <= kMaxPeriods) break;
  }
  return shape;
}

std::string RoundShape::period_name() const {
  if (period == kDay) return "1d";
  return period == kHour ? "1h" : fmt::format("{}m", period);
}

std::vector<std::string> RoundShape::settings() const {
  std::vector<std::string> lines = {fmt::format(R"(horizon = "{}w")", weeks),
                                    fmt::format(R"(period = "{}")", period_name())};
  if (!days.all()) lines.push_back(fmt::format(R"(days = "{}")", days_in_words(days)));
  if (!hours || hours->duration == kDay) return lines;
  const Minutes end = hours->start + hours->duration;
  lines.push_back(fmt::format(R"(hours = "{}-{}")", format_clock(hours->start),
                              format_clock(end > kDay ? end - kDay : end)));
  return lines;
}

std::string RoundShape::advice() const {
  return fmt::format("to fit the timetable, set these under [calendar] in problem.toml:\n  {}",
                     fmt::join(settings(), "\n  "));
}

}  // namespace waystop
