#include "input/timetable/stops.h"

#include <algorithm>

#include "input/timetable/round_shape.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kMostTimedStops = 1'000'000;

Minutes wrapped(Minutes value, Minutes cycle) { return (value % cycle + cycle) % cycle; }

/// Dates count from a day on which a horizon begins. With none known, the earliest is in week 1.
Minutes day_zero(std::span<const ListedStop> listed, const Timetable& clock) {
  if (clock.first_day) return *clock.first_day;
  std::optional<Minutes> first;
  for (const ListedStop& stop : listed) {
    if (stop.date) first = std::min(first.value_or(*stop.date), *stop.date);
  }
  return first ? *first - wrapped(weekday(*first) - clock.weekday.value_or(0), 7) * kDay : 0;
}

void check_horizon(std::span<const ListedStop> listed, const Timetable& clock) {
  const Minutes weeks = clock.length / kWeek;
  for (const ListedStop& stop : listed) {
    const Recurrence& when = stop.when;
    const auto misfit = [&](const std::string& why) {
      refuse("{}: {}; {}", stop.where, why, RoundShape::of(listed).advice());
    };
    if (when.days.none() && clock.length != kDay)
      refuse("{}: the stop has no day; add a column called day", stop.where);
    if (when.days.any() && (!clock.weekday || weeks == 0))
      misfit("the stop has a day of the week, and the horizon is not whole weeks");
    if (when.interval > 1 && weeks % when.interval != 0)
      misfit(fmt::format("the stop is made every {} weeks, and the horizon is {}", when.interval,
                         counted(weeks, "week")));
    if (!when.weeks.empty() && *when.weeks.rbegin() >= weeks)
      misfit(fmt::format("the stop is made in week {}, and the horizon is {}",
                         *when.weeks.rbegin() + 1, counted(weeks, "week")));
  }
}

/// The midnights of the days on which a stop is made.
std::vector<Minutes> days_of(const ListedStop& stop, const Timetable& clock, Minutes zero) {
  if (!clock.weekday) return {0};
  const Recurrence& when = stop.when;
  const Minutes weeks = clock.length / kWeek;
  const Minutes interval = when.interval > 0 ? when.interval : weeks;
  std::set<Minutes> in_round;
  for (const int week : when.weeks) in_round.insert(week % interval);
  if (stop.date) in_round.insert(wrapped(*stop.date - zero, interval * kWeek) / kWeek);
  std::vector<Minutes> days;
  for (Minutes day = 0; day < 7 * weeks; ++day) {
    if (when.days[(*clock.weekday + day) % 7] &&
        (in_round.empty() || in_round.contains(day / 7 % interval)))
      days.push_back(day * kDay);
  }
  return days;
}

/// A route that has begun keeps its unit where it can: the one that left its last stop latest.
void name_units(std::vector<TimedStop>& stops, Remarks& remarks) {
  std::vector<Minutes> free_from;
  for (TimedStop& stop : stops) {
    int unit = length(free_from);
    for (int other = 0; other < length(free_from); ++other) {
      const bool is_later =
          unit == length(free_from) ||
          (free_from[other] > free_from[unit] && free_from[other] > start_of_day(stop.from));
      if (free_from[other] <= stop.from && is_later) unit = other;
    }
    if (unit >= kMaxUnits)
      refuse("more than {} stops are made at once; check the days and times", grouped(kMaxUnits));
    if (unit == 1 && length(free_from) == 1) {
      remarks.warn(
          "{} is at the same time as another stop, so there are several units, and which makes "
          "each stop is a guess; add a column called unit",
          stop.where);
    }
    free_from.resize(std::max(length(free_from), unit + 1));
    free_from[unit] = stop.to;
    stop.unit = std::to_string(unit + 1);
  }
}

void explain_weeks(std::span<const ListedStop> listed, const Timetable& clock, Remarks& remarks) {
  const auto any = [&](const auto& holds) { return std::ranges::any_of(listed, holds); };
  if (any([](const ListedStop& stop) { return stop.when.monthly; }))
    remarks.warn(
        "monthly stops are taken to be made every four weeks, the first of the month in week 1");
  const int weeks = RoundShape::of(listed).weeks;
  if (2 * weeks * kWeek <= clock.length && any([](const ListedStop& stop) {
        return stop.when.interval == 0 && (stop.date || !stop.when.weeks.empty());
      })) {
    remarks.warn(
        R"(the weeks that are named end with week {0} of {1}; if the round then begins again, add a column frequency with "every {0} weeks", or set calendar.horizon = "{0}w")",
        weeks, clock.length / kWeek);
  }
}

}  // namespace

std::vector<TimedStop> stops_in_horizon(std::span<const ListedStop> listed, const Timetable& clock,
                                        Remarks& remarks) {
  check_horizon(listed, clock);
  const Minutes zero = day_zero(listed, clock);
  std::vector<TimedStop> stops;
  for (const ListedStop& stop : listed) {
    const Hours hours = stop.hours.value_or(Hours{0, kDay});
    for (const Minutes day : days_of(stop, clock, zero)) {
      Minutes from = day + hours.start;
      // The small hours of the first day belong to the last night's shift.
      if (stop.hours && from + clock.length < clock.spans.back().end) from += clock.length;
      stops.push_back(
          {stop.where, stop.unit, stop.type, stop.site, from, from + hours.duration, !stop.hours});
    }
    if (length(stops) > kMostTimedStops)
      refuse("a horizon may have at most {} stops; use a shorter one", grouped(kMostTimedStops));
  }
  // A list of dates may run over several rounds.
  const auto key = [](const TimedStop& stop) {
    return std::tie(stop.from, stop.to, stop.unit, stop.site);
  };
  std::ranges::stable_sort(stops, {}, key);
  const auto same = [&](const TimedStop& one, const TimedStop& other) {
    return key(one) == key(other);
  };
  stops.erase(std::unique(stops.begin(), stops.end(), same), stops.end());
  if (listed.front().unit.empty()) name_units(stops, remarks);
  explain_weeks(listed, clock, remarks);
  return stops;
}

std::vector<TimedStop> read_stops(const TableFile& file, std::span<const Site> sites,
                                  const Timetable& clock, Remarks& remarks) {
  const std::vector<ListedStop> listed = list_stops(file, sites, remarks);
  return in_context(file.path.string(), [&] { return stops_in_horizon(listed, clock, remarks); });
}

}  // namespace waystop
