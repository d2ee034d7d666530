#include "output/icalendar.h"

#include <chrono>

#include "input/table/written_time.h"
#include "input/time_zone.h"
#include "support/text.h"

namespace waystop {
namespace {

using Span = Timetable::Span;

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

/// A time with a zone is written as UTC, which spares the file the zone's rules.
std::string time_line(const std::string& name, Minutes time, bool whole_days,
                      const std::string& zone) {
  if (whole_days) return content_line(name + ";VALUE=DATE", date_time(time).substr(0, 8));
  if (zone.empty()) return content_line(name, date_time(time));
  return content_line(name, date_time(TimeZone(zone).to_utc(time)) + 'Z');
}

std::vector<Span> visits_of(const Timetable& timetable, const Unit& unit) {
  std::vector<Span> spans = timetable.spans;
  for (int t = 0; timetable.spans.empty() && t < std::ssize(unit.stops); ++t) {
    spans.push_back({t, t * kDay, (t + 1) * kDay});
  }
  std::vector<Span> visits;
  for (const Span& span : spans) {
    const int site = unit.stops[span.period];
    if (site == kNotServing) continue;
    if (visits.empty() || visits.back().end != span.start ||
        unit.stops[visits.back().period] != site) {
      visits.push_back(span);
    }
    visits.back().end = span.end;
  }
  return visits;
}

/// An event keeps its id, so that importing it again replaces it.
std::string event_id(std::string_view text) { return "waystop-" + fingerprint(text); }

std::string event(const Input& input, const Unit& unit, const Span& visit, Minutes start) {
  const Site& site = input.problem.sites[unit.stops[visit.period]];
  const bool whole_days = visit.start % kDay == 0 && visit.end % kDay == 0;
  const std::string& zone = input.timetable.timezone;
  const auto now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
  return "BEGIN:VEVENT\r\n" +
         content_line("UID",
                      event_id(fmt::format("{}/{}/{}", input.name, unit.id, start + visit.start))) +
         content_line("DTSTAMP", utc(now)) +
         time_line("DTSTART", start + visit.start, whole_days, zone) +
         time_line("DTEND", start + visit.end, whole_days, zone) +
         content_line("SUMMARY",
                      calendar_text(fmt::format("Unit {} at {}", unit.id, site.label()))) +
         content_line("LOCATION", calendar_text(site.label())) +
         (site.lat && site.lon
              ? content_line("GEO", fmt::format("{:.6f};{:.6f}", *site.lat, *site.lon))
              : "") +
         "END:VEVENT\r\n";
}

}  // namespace

Minutes parse_start_date(const Timetable& timetable, const std::string& date) {
  const std::optional<WrittenTime> time = parse_time(date);
  const std::optional<Minutes> day = time ? time->day[kYearFirst] : std::nullopt;
  if (!day || format_date(*day) != date) {
    refuse("the start date is {}; use a year, month and day, such as 2027-01-04", quote(date));
  }
  const Minutes late = (weekday(*day) + 7 - timetable.weekday.value_or(weekday(*day))) % 7 * kDay;
  if (late > 0) {
    refuse("the start date {} is not the weekday that the plan begins on; use {} or {}", date,
           format_date(*day - late), format_date(*day - late + kWeek));
  }
  return *day;
}

std::string to_icalendar(const Input& input, const Unit& unit, Minutes start) {
  std::string text(kCalendarOpening);
  text += content_line("X-WR-CALNAME", calendar_text("Unit " + unit.id));
  for (const Span& visit : visits_of(input.timetable, unit))
    text += event(input, unit, visit, start);
  return text + "END:VCALENDAR\r\n";
}

}  // namespace waystop
