#include "output/stop_list.h"

#include <algorithm>
#include <cmath>

#include "model/visits.h"
#include "support/clock.h"
#include "support/text.h"

namespace waystop {
namespace {

/// A stop that lasts for days has a row for each.
std::vector<OpenTime> stops_by_day(const Calendar& clock, const Unit& unit) {
  std::vector<OpenTime> stops;
  for (auto [site, start, end] : open_times(clock, unit)) {
    for (; start < end; start = stops.back().end)
      stops.push_back({site, start, std::min(end, start_of_day(start) + kDay)});
  }
  return stops;
}

}  // namespace

bool has_stop_list(const Calendar& clock) {
  return clock.weekday && clock.length > 0 && !clock.spans.empty() &&
         clock.spans.front().end - clock.spans.front().start <= kDay;
}

Sheet stop_list_sheet(const Input& input, const Plan& plan) {
  const Calendar& clock = input.timetable;
  const bool typed = !input.problem.fleet.types.empty();
  const Minutes weeks = clock.length / kWeek;
  Sheet sheet{"planned stops",
              {"unit", "week", "weekday", "from", "to", "stop", "name", "frequency", "lat", "lon"}};
  if (typed) sheet.header.emplace_back("type");
  for (const Unit& unit : plan.units) {
    // A unit that never serves is paid for all the same, so it has a row with no stop.
    if (is_idle(unit)) {
      sheet.rows.push_back({unit.id, NAN, "", "", "", "", "", "", NAN, NAN});
      if (typed) sheet.rows.back().emplace_back(unit.type);
    }
    for (const auto& [index, start, end] : stops_by_day(clock, unit)) {
      const Site& site = input.problem.sites[index];
      const Minutes day = start % clock.length / kDay;
      const Minutes week = day / 7 + 1;
      sheet.rows.push_back({unit.id, static_cast<double>(week),
                            std::string(weekday_name((clock.weekday.value() + day) % 7)),
                            format_clock(start % kDay), format_clock((end - 1) % kDay + 1), site.id,
                            site.label(),
                            weeks == 1 ? "weekly" : fmt::format("every {} weeks", weeks),
                            site.lat.value_or(NAN), site.lon.value_or(NAN)});
      if (typed) sheet.rows.back().emplace_back(unit.type);
    }
  }
  return sheet;
}

}  // namespace waystop
