#include "output/icalendar.h"

#include <charconv>
#include <chrono>

#include "model/visits.h"
#include "support/text.h"
#include "support/time_zone.h"

namespace waystop {
namespace {

std::string calendar_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool control = static_cast<unsigned char>(letter) < 0x20 || letter == 0x7F;
    if (letter == '\\' || letter == ';' || letter == ',' || letter == '\n') escaped += '\\';
    escaped += letter == '\n' ? 'n' : (control ? ' ' : letter);
  }
  return escaped;
}

/// Folded at 75 bytes, and never inside a character.
std::string content_line(std::string_view name, std::string_view value) {
  constexpr int kLongestCharacter = 4;
  std::string folded;
  int width = 0;
  for (const char byte : fmt::format("{}:{}", name, value)) {
    const bool continues = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
    if (!continues && width + kLongestCharacter > 75) {
      folded += "\r\n ";
      width = 1;
    }
    folded += byte;
    ++width;
  }
  return folded + "\r\n";
}

/// "20270104T063000".
std::string date_time(Minutes time) {
  std::string text = format_date(time) + 'T' + format_clock(time - start_of_day(time)) + "00";
  std::erase_if(text, [](char letter) { return letter == '-' || letter == ':'; });
  return text;
}

std::string utc(std::chrono::sys_seconds time) {
  return date_time(std::chrono::floor<std::chrono::minutes>(time).time_since_epoch().count()) + 'Z';
}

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

/// A later plan's events must have a higher SEQUENCE to replace those that were imported before.
std::string revision_lines() {
  using namespace std::chrono;
  const auto now = floor<seconds>(system_clock::now());
  const seconds since_2026 = std::max(now - sys_days(2026y / January / 1), seconds(0));
  return content_line("DTSTAMP", utc(now)) +
         content_line("SEQUENCE", std::to_string(since_2026.count()));
}

std::string stay_lines(const Site& site, const Unit& unit, const OpenTime& visit, Minutes start,
                       const std::optional<TimeZone>& zone) {
  return time_lines(start + visit.start, start + visit.end, zone) +
         content_line("SUMMARY",
                      calendar_text(fmt::format("Unit {} at {}", unit_name(unit), site.label()))) +
         content_line("LOCATION", calendar_text(site.label())) +
         (site.lat && site.lon
              ? content_line("GEO", fmt::format("{:.6f};{:.6f}", *site.lat, *site.lon))
              : "");
}

std::optional<Minutes> iso_day(const std::string& text) {
  if (text.size() != 10) return std::nullopt;
  const auto number = [&](int at, int size) {
    int value = 0;
    std::from_chars(text.data() + at, text.data() + at + size, value);
    return value;
  };
  const auto date = std::chrono::year(number(0, 4)) / number(5, 2) / number(8, 2);
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kDay;
}

}  // namespace

Minutes parse_start_date(const Calendar& timetable, const std::string& date) {
  const std::optional<Minutes> day = iso_day(date);
  if (!day || format_date(*day) != date) {
    refuse("the start date is {}; use a year, month and day, such as 2027-01-04", quote(date));
  }
  const Minutes late = (weekday(*day) + 7 - timetable.weekday.value_or(weekday(*day))) % 7 * kDay;
  // The first working day will do as well.
  if (late > (timetable.spans.empty() ? 0 : timetable.spans.front().start)) {
    refuse("the start date {} is not the weekday that the plan begins on; use {} or {}", date,
           format_date(*day - late), format_date(*day - late + kWeek));
  }
  return *day - late;
}

std::string to_icalendar(const Input& input, const Unit& unit, Minutes start) {
  std::string text(kCalendarOpening);
  text += content_line("X-WR-CALNAME", calendar_text("Unit " + unit_name(unit)));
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
