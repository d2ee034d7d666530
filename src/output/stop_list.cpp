#include "output/stop_list.h"

#include <algorithm>
#include <cmath>

#include "support/clock.h"
#include "support/text.h"

namespace waystop {
namespace {

std::vector<Timetable::Span> stops_by_day(const Timetable& clock, const Unit& unit) {
  std::vector<Timetable::Span> stops;
  for (const Timetable::Span& span : clock.spans) {
    if (unit.stops[span.period] == kNotServing) continue;
    if (stops.empty() || stops.back().end != span.start ||
        unit.stops[stops.back().period] != unit.stops[span.period] ||
        start_of_day(stops.back().start) != start_of_day(span.start)) {
      stops.push_back(span);
    }
    stops.back().end = span.end;
  }
  return stops;
}

}  // namespace

bool has_stop_list(const Timetable& clock) {
  return clock.weekday && clock.length > 0 && !clock.spans.empty() &&
         clock.spans.front().end - clock.spans.front().start <= kDay;
}

Sheet stop_list_sheet(const Input& input, const Plan& plan) {
  const Timetable& clock = input.timetable;
  const bool typed = !input.problem.fleet.types.empty();
  const Minutes weeks = clock.length / kWeek;
  Sheet sheet{"planned stops",
              {"unit", "week", "weekday", "from", "to", "stop", "name", "frequency", "lat", "lon"}};
  if (typed) sheet.header.emplace_back("type");
  for (const Unit& unit : plan.units) {
    // A unit that never serves is paid for all the same, so it has a row with no stop.
    if (std::ranges::count(unit.stops, kNotServing) == std::ssize(unit.stops)) {
      sheet.rows.push_back({unit.id, NAN, "", "", "", "", "", "", NAN, NAN});
      if (typed) sheet.rows.back().emplace_back(unit.type);
    }
    for (const auto& [period, start, end] : stops_by_day(clock, unit)) {
      const Site& site = input.problem.sites[unit.stops[period]];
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
