#include "diary/thinning.h"

#include <array>

#include "diary/day_rules.h"
#include "model/calendar.h"
#include "support/numbers.h"

namespace waystop {

std::optional<Plan> half_as_often(const Calendar& clock, const Plan& plan) {
  if (!has_days(clock) || clock.length % (2 * kWeek) != 0) return std::nullopt;
  const std::vector<Span> days = periods_by_day(clock);
  Plan thinned = plan;
  for (Unit& unit : thinned.units) std::ranges::fill(unit.stops, kNotServing);
  int needed = 0;
  for (int day = 0; day < length(days) / 2; ++day) {
    const std::array halves = {days[day], days[day + length(days) / 2]};
    const auto route = [&](const Unit& unit, int half) {
      return std::span(unit.stops).subspan(halves.at(half).first, halves.at(half).size());
    };
    std::array<int, 2> used{};
    const auto give = [&](const Unit& unit, int half) {
      if (visits_of(route(unit, half)).empty()) return;
      std::ranges::copy(route(unit, half),
                        thinned.units[used.at(half)++].stops.begin() + halves.at(half).first);
    };
    std::vector<const Unit*> repeating;
    for (const Unit& unit : plan.units) {
      if (std::ranges::equal(route(unit, 0), route(unit, 1))) {
        repeating.push_back(&unit);
      } else {
        give(unit, 0);
        give(unit, 1);
      }
    }
    for (const Unit* unit : repeating) give(*unit, used[1] < used[0] ? 1 : 0);
    needed = std::max({needed, used[0], used[1]});
  }
  if (needed == 0 || needed == length(plan.units)) return std::nullopt;
  thinned.units.resize(needed);
  return thinned;
}

}  // namespace waystop
