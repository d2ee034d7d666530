#include "output/stop_list.h"

#include <algorithm>
#include <cmath>

#include "model/patterns.h"
#include "model/visits.h"
#include "output/stop_records.h"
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

/// The weeks after which a unit makes the same stop again, all through the horizon.
Minutes weeks_between(std::span<const OpenTime> stops, const OpenTime& stop, Minutes weeks) {
  for (Minutes repeat = 1; repeat < weeks; ++repeat) {
    const auto copies = std::ranges::count_if(stops, [&](const OpenTime& other) {
      return other.site == stop.site && other.end - other.start == stop.end - stop.start &&
             (other.start - stop.start) % (repeat * kWeek) == 0;
    });
    if (copies * repeat == weeks) return repeat;
  }
  return weeks;
}

std::string frequency_in_words(const Calendar& clock, Minutes weeks) {
  if (clock.monthly) return "monthly";
  return weeks == 1 ? "weekly" : fmt::format("every {} weeks", weeks);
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
  const auto by_site = visits_by_site(plan, input.problem.site_count());
  if (is_regular(input.problem)) sheet.header.emplace_back("notice");
  for (const Unit& unit : plan.units) {
    // A unit that never serves is paid for all the same, so it has a row with no stop.
    if (is_idle(unit)) {
      sheet.rows.push_back({unit.id, NAN, "", "", "", "", "", "", NAN, NAN});
      if (typed) sheet.rows.back().emplace_back(unit.type);
      sheet.rows.back().resize(sheet.header.size(), "");
    }
    const std::vector<OpenTime> stops = stops_by_day(clock, unit);
    for (const auto& [index, start, end] : stops) {
      const Minutes repeat = clock.monthly || repeats_at(input.problem, index).empty()
                                 ? weeks
                                 : weeks_between(stops, {index, start, end}, weeks);
      const Site& site = input.problem.sites[index];
      const Minutes day = start % clock.length / kDay;
      const Minutes week = day / 7 + 1;
      if (week > repeat) continue;
      sheet.rows.push_back({unit.id, static_cast<double>(week),
                            std::string(weekday_name((clock.weekday.value() + day) % 7)),
                            format_clock(start % kDay), format_clock((end - 1) % kDay + 1), site.id,
                            site.label(), frequency_in_words(clock, repeat), site.lat.value_or(NAN),
                            site.lon.value_or(NAN)});
      if (typed) sheet.rows.back().emplace_back(unit.type);
      if (sheet.rows.back().size() < sheet.header.size())
        sheet.rows.back().emplace_back(slot_in_words(input, by_site[index]));
    }
  }
  return sheet;
}

Sheet dated_stop_list_sheet(const Input& input, const Plan& plan, const Diary& diary) {
  Sheet sheet = stop_list_sheet(input, plan);
  sheet.header[1] = "start";
  std::map<std::pair<int, std::string>, Minutes> dates;
  // Reading takes the earliest date for the first week, so they are those of one whole round.
  const Minutes first = diary.cycle.round_around(diary.first);
  for (Minutes date = first + (diary.cycle.days - 1) * kDay; date >= first; date -= kDay)
    dates[{diary.cycle.day_of(date).value() / 7 + 1, std::string(weekday_name(weekday(date)))}] =
        date;
  for (std::vector<Sheet::Cell>& row : sheet.rows) {
    const double week = std::get<double>(row[1]);
    row[1] = std::isnan(week)
                 ? ""
                 : format_date(dates.at({static_cast<int>(week), std::get<std::string>(row[2])}));
  }
  return sheet;
}

}  // namespace waystop
