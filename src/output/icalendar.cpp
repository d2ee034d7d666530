#include "output/icalendar.h"

#include "model/visits.h"
#include "output/calendar_lines.h"
#include "support/text.h"
#include "support/time_zone.h"

namespace waystop {
namespace {

/// A time with a zone is written as UTC, which spares the file the zone's rules. A visit that
/// begins in the hour that the clocks skip keeps its length.
std::string time_lines(Minutes from, Minutes to, const std::optional<TimeZone>& zone) {
  if (from % kDay == 0 && to % kDay == 0)
    return content_line("DTSTART;VALUE=DATE", date_time(from).substr(0, 8)) +
           content_line("DTEND;VALUE=DATE", date_time(to).substr(0, 8));
  if (!zone) return content_line("DTSTART", date_time(from)) + content_line("DTEND", date_time(to));
  const Minutes begins = zone->to_utc(from);
  const Minutes ends = zone->to_utc(to) > begins ? zone->to_utc(to) : begins + to - from;
  return content_line("DTSTART", date_time(begins) + 'Z') +
         content_line("DTEND", date_time(ends) + 'Z');
}

/// Tells projects apart by their places, since many folders have the same name.
std::string project_print(const Input& input) {
  const Problem& problem = input.problem;
  std::string text = input.name;
  for (int j = 0; j < problem.site_count(); ++j) {
    const Site& site = problem.sites[j];
    text += fmt::format("\n{} {} {} {}", site.id, site.name,
                        site.lat.value_or(problem.distance[0][j]), site.lon.value_or(0));
  }
  return fingerprint(text);
}

std::string stay_lines(const Site& site, const Unit& unit, const OpenTime& visit, Minutes start,
                       const std::optional<TimeZone>& zone) {
  return time_lines(start + visit.start, start + visit.end, zone) +
         text_line("SUMMARY", fmt::format("{} at {}", van_name(unit), site.label())) +
         location_lines(site);
}

}  // namespace

Minutes parse_day(const std::string& date, std::string_view what) {
  const std::optional<Minutes> day = parse_iso_date(date);
  if (!day) refuse("{} is {}; use a year, month and day, such as 2027-01-04", what, quote(date));
  return *day;
}

Minutes parse_start_date(const Calendar& timetable, const std::string& date) {
  const Minutes day = parse_day(date, "the start date");
  const Minutes late = (weekday(day) + 7 - timetable.weekday.value_or(weekday(day))) % 7 * kDay;
  // The first working day will do as well.
  if (late > (timetable.spans.empty() ? 0 : timetable.spans.front().start)) {
    refuse("the start date {} is not the weekday that the plan begins on; use {} or {}", date,
           format_date(day - late), format_date(day - late + kWeek));
  }
  return day - late;
}

std::string to_icalendar(const Input& input, const Unit& unit, Minutes start) {
  std::string text(kCalendarOpening);
  text += text_line("X-WR-CALNAME", van_name(unit));
  std::optional<TimeZone> zone;
  if (!input.timetable.timezone.empty()) zone.emplace(input.timetable.timezone);
  // An event is known by its turn in the unit's horizon, so it keeps its id when it moves.
  const std::string prefix = fmt::format("waystop-{}-{}-{}", project_print(input),
                                         fingerprint(unit.id), format_date(start));
  const std::string revision = revision_lines();
  int turn = 0;
  for (const OpenTime& visit : open_times(input.timetable, unit)) {
    const Site& site = input.problem.sites[visit.site];
    text += "BEGIN:VEVENT\r\n" + content_line("UID", fmt::format("{}-{}", prefix, ++turn)) +
            revision + stay_lines(site, unit, visit, start, zone) + "END:VEVENT\r\n";
  }
  return text + "END:VCALENDAR\r\n";
}

}  // namespace waystop
