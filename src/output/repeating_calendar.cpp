#include "output/repeating_calendar.h"

#include <fmt/ranges.h>

#include <array>

#include "diary/date_words.h"
#include "model/visits.h"
#include "output/calendar_lines.h"
#include "support/text.h"
#include "support/time_zone.h"

namespace waystop {
namespace {

std::string observance(Minutes begins, Minutes before, Minutes after, bool is_summer) {
  const auto offset = [](Minutes ahead) {
    return fmt::format("{}{:02}{:02}", ahead < 0 ? '-' : '+', std::abs(ahead) / kHour,
                       std::abs(ahead) % kHour);
  };
  const std::string_view kind = is_summer ? "DAYLIGHT" : "STANDARD";
  return content_line("BEGIN", kind) + content_line("DTSTART", date_time(begins)) +
         content_line("TZOFFSETFROM", offset(before)) + content_line("TZOFFSETTO", offset(after)) +
         content_line("END", kind);
}

/// A rule repeats by the local clock, so the file must say when that changes.
std::string zone_lines(const TimeZone& zone, const Diary& diary) {
  constexpr Minutes kStep = 15;
  const auto ahead = [&](Minutes utc) { return zone.to_local(utc) - utc; };
  const Minutes first = diary.first - 2 * kDay;
  const bool is_summer =
      ahead(first) > std::min(ahead(first + 17 * kWeek), ahead(first + 35 * kWeek));
  std::string lines = "BEGIN:VTIMEZONE\r\n" + content_line("TZID", zone.name()) +
                      observance(0, ahead(first), ahead(first), is_summer);
  for (Minutes day = first; day < diary.last + 3 * kDay; day += kDay) {
    const Minutes before = ahead(day);
    if (ahead(day + kDay) == before) continue;
    Minutes change = day;
    while (ahead(change) == before) change += kStep;
    lines += observance(change + before, before, ahead(change), ahead(change) > before);
  }
  return lines + "END:VTIMEZONE\r\n";
}

class CalendarWriter {
 public:
  /// With no `unit` it is a stop's calendar.
  CalendarWriter(const Input& input, const Diary& diary, std::optional<int> unit,
                 std::optional<int> site)
      : input_(input), diary_(diary), unit_(unit), site_(site), by_slot_(diary.slots.size()) {
    for (const DatedVisit& visit : diary.visits) by_slot_[visit.usual].push_back(&visit);
  }

  std::string write(const std::string& title) {
    text_ = std::string(kCalendarOpening) + text_line("X-WR-CALNAME", title);
    if (!diary_.clock.timezone.empty())
      text_ += zone_lines(TimeZone(diary_.clock.timezone), diary_);
    std::map<int, int> turns;
    for (const Series& series : series_of(diary_.clock, diary_.slots)) {
      const int site = diary_.slots[series.slots.front()].site;
      const Place& place = diary_.stops[site].place;
      if (site != site_.value_or(site)) continue;
      add_series(series, fmt::format("waystop-{}-{}-{}",
                                     fingerprint(input_.name + '\n' + place.id + '\n' + place.name),
                                     unit_ ? "van" : "stop", ++turns[site]));
    }
    return text_ + "END:VCALENDAR\r\n";
  }

 private:
  [[nodiscard]] std::string time_line(std::string name, Minutes time, const Slot& slot) const {
    if (slot.is_all_day() && slot.from == 0)
      return content_line(name + ";VALUE=DATE", date_time(time).substr(0, 8));
    if (!diary_.clock.timezone.empty()) name += ";TZID=" + diary_.clock.timezone;
    return content_line(name, date_time(time));
  }

  [[nodiscard]] std::string rule_of(const Series& series) const {
    if (series.every_days % 7 != 0) return fmt::format("FREQ=DAILY;INTERVAL={}", series.every_days);
    if (series.every_days > 0) return fmt::format("FREQ=WEEKLY;INTERVAL={}", series.every_days / 7);
    std::vector<std::string> days;
    for (const int slot : series.slots) {
      const int day = diary_.slots[slot].day;
      days.push_back(fmt::format("{}{}", day / 7 + 1,
                                 std::array{"MO", "TU", "WE", "TH", "FR", "SA", "SU"}.at(day % 7)));
    }
    return fmt::format("FREQ=MONTHLY;BYDAY={}", fmt::join(days, ","));
  }

  void add_event(const std::string& id, Minutes date, const Slot& slot, const std::string& more) {
    const Diary::Stop& stop = diary_.stops[slot.site];
    const std::string who = unit_ ? van_name(diary_.units[slot.unit]) : diary_.service;
    text_ += "BEGIN:VEVENT\r\n" + content_line("UID", id) + revision_ +
             time_line("DTSTART", date + slot.from, slot) +
             time_line("DTEND", date + slot.to, slot) + more +
             text_line("SUMMARY", who + " at " + stop.place.label()) +
             location_lines(stop.place, stop.address) + "END:VEVENT\r\n";
  }

  void add_series(const Series& series, const std::string& id) {
    const Slot& usual = diary_.slots[series.slots.front()];
    Minutes first = diary_.last;
    int dates = 0;
    int as_usual = 0;
    std::string exclusions;
    for (const int slot : series.slots) {
      for (const DatedVisit* visit : by_slot_[slot]) {
        first = std::min(first, visit->usual_date);
        ++dates;
        if (visit->status == DatedVisit::kRuns && (!unit_ || visit->slot.unit == usual.unit)) {
          ++as_usual;
          continue;
        }
        exclusions += time_line("EXDATE", visit->usual_date + usual.from, usual);
        if (visit->status != DatedVisit::kCancelled &&
            visit->slot.unit == unit_.value_or(visit->slot.unit))
          add_event(id + '-' + format_date(visit->usual_date), visit->date, visit->slot,
                    text_line("DESCRIPTION", note_on(*visit)));
      }
    }
    if (as_usual > 0 && usual.unit == unit_.value_or(usual.unit))
      add_event(
          id, first, usual,
          content_line("RRULE", fmt::format("{};COUNT={}", rule_of(series), dates)) + exclusions);
  }

  const Input& input_;
  const Diary& diary_;
  std::optional<int> unit_;
  std::optional<int> site_;
  std::vector<std::vector<const DatedVisit*>> by_slot_;
  std::string revision_ = revision_lines();
  std::string text_;
};

}  // namespace

std::string calendar_of_unit(const Input& input, const Diary& diary, int unit) {
  return CalendarWriter(input, diary, unit, std::nullopt)
      .write(diary.service + ": " + van_name(diary.units[unit]));
}

std::string calendar_of_stop(const Input& input, const Diary& diary, int site) {
  return CalendarWriter(input, diary, std::nullopt, site)
      .write(diary.service + ": " + diary.stops[site].place.label());
}

}  // namespace waystop
