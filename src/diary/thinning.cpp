#include "diary/thinning.h"

#include <array>

#include "diary/day_rules.h"
#include "model/calendar.h"
#include "model/stop_visitors.h"
#include "model/visits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A day of the first half of the horizon, and the same day of the second.
using TwinDays = std::array<Span, 2>;

/// Gives out the routes of two days, and returns how many units that takes. With units to spare
/// among the first `units`, the busiest routes keep both their dates.
int thin(const Plan& today, const TwinDays& days, std::span<const double> visitors, int units,
         Plan& thinned) {
  const auto route = [&](const Unit* unit, int half) {
    return std::span(unit->stops).subspan(days.at(half).first, days.at(half).size());
  };
  std::array<int, 2> used{};
  const auto give = [&](const Unit* unit, int half) {
    if (visits_of(route(unit, half)).empty()) return;
    std::ranges::copy(route(unit, half),
                      thinned.units[used.at(half)++].stops.begin() + days.at(half).first);
  };
  std::multimap<double, const Unit*, std::greater<>> repeating;
  for (const Unit& unit : today.units) {
    if (!std::ranges::equal(route(&unit, 0), route(&unit, 1))) {
      give(&unit, 0);
      give(&unit, 1);
    } else if (const std::vector<Visit> visits = visits_of(route(&unit, 0)); !visits.empty()) {
      double all = 0;
      for (const Visit& visit : visits) all += visitors[visit.site];
      repeating.emplace(all, &unit);
    }
  }
  int spare = 2 * units - used[0] - used[1] - length(repeating);
  for (const auto& [all, unit] : repeating) {
    const int emptier = used[1] < used[0] ? 1 : 0;
    give(unit, emptier);
    if (spare-- > 0 && used.at(1 - emptier) < units) give(unit, 1 - emptier);
  }
  return std::max(used[0], used[1]);
}

Plan thinned_to(const Input& input, const Plan& today, int units) {
  const std::vector<Span> days = periods_by_day(input.timetable);
  const std::vector<double> visitors = visitors_by_stop(input.problem, today);
  const int half = length(days) / 2;
  Plan thinned = today;
  for (Unit& unit : thinned.units) std::ranges::fill(unit.stops, kNotServing);
  int needed = 0;
  for (int day = 0; day < half; ++day)
    needed = std::max(needed, thin(today, {days[day], days[day + half]}, visitors, units, thinned));
  thinned.units.resize(needed);
  return thinned;
}

}  // namespace

std::vector<ThinnerTimetable> thinner_timetables(const Input& input, const Plan& today) {
  const Calendar& clock = input.timetable;
  if (!has_days(clock) || clock.length % (2 * kWeek) != 0) return {};
  const Plan all = thinned_to(input, today, 0);
  if (all.units.empty() || all.units.size() == today.units.size()) return {};
  std::vector<ThinnerTimetable> options = {{"Today's routes, half as often", all}};
  if (const Plan some = thinned_to(input, today, length(today.units) - 1); some != all)
    options.push_back({"Today's routes, the quietest half as often", some});
  return options;
}

}  // namespace waystop
