#ifndef WAYSTOP_NO_ICAL
#include <libical/ical.h>
#endif

#include <chrono>
#include <set>

#include "input/calendar/holidays.h"
#include "input/formats/text_reader.h"

namespace waystop {

#ifdef WAYSTOP_NO_ICAL
Holidays read_calendar_file(const std::filesystem::path& /*path*/) {
  refuse(
      {.code = "missing-library"},
      "this waystop was built without libical, so it reads no calendar files; list the dates, or "
      "save them as a table");
}
#else
namespace {

constexpr int kFirstYear = 2000;
constexpr int kLastYear = 2060;

/// As it is written, whatever the zone.
Minutes minutes_of(const icaltimetype& time) {
  const auto date = std::chrono::year(time.year) / time.month / time.day;
  if (!date.ok())
    refuse({.code = "bad-format"}, "an event has no real date; export the calendar again");
  return std::chrono::sys_days(date).time_since_epoch().count() * kDay +
         (time.is_date != 0 ? 0 : time.hour * kHour + time.minute);
}

template <typename Visit>
void for_each_property(icalcomponent* event, icalproperty_kind kind, const Visit& visit) {
  for (icalproperty* one = icalcomponent_get_first_property(event, kind); one != nullptr;
       one = icalcomponent_get_next_property(event, kind))
    visit(one);
}

std::set<Minutes> starts_of(icalcomponent* event) {
  constexpr std::size_t kMostRepeats = 30'000;
  const icaltimetype first = icalcomponent_get_dtstart(event);
  std::set<Minutes> starts = {minutes_of(first)};
  for_each_property(event, ICAL_RRULE_PROPERTY, [&](icalproperty* rule) {
    const icalrecurrencetype repeats = icalproperty_get_rrule(rule);
    const std::unique_ptr<icalrecur_iterator, void (*)(icalrecur_iterator*)> turns(
        repeats.freq < ICAL_DAILY_RECURRENCE ? nullptr : icalrecur_iterator_new(repeats, first),
        icalrecur_iterator_free);
    if (!turns)
      refuse({.code = "bad-format"},
             "an event repeats by a rule that is not one for days; list its dates");
    for (icaltimetype turn = icalrecur_iterator_next(turns.get());
         icaltime_is_null_time(turn) == 0 && turn.year <= kLastYear && starts.size() < kMostRepeats;
         turn = icalrecur_iterator_next(turns.get())) {
      if (turn.year >= kFirstYear) starts.insert(minutes_of(turn));
    }
  });
  for_each_property(event, ICAL_RDATE_PROPERTY, [&](icalproperty* date) {
    const icaldatetimeperiodtype more = icalproperty_get_rdate(date);
    starts.insert(
        minutes_of(icaltime_is_null_time(more.time) == 0 ? more.time : more.period.start));
  });
  for_each_property(event, ICAL_EXDATE_PROPERTY, [&](icalproperty* date) {
    const Minutes day = start_of_day(minutes_of(icalproperty_get_exdate(date)));
    starts.erase(starts.lower_bound(day), starts.lower_bound(day + kDay));
  });
  return starts;
}

/// libical drops what it cannot parse, and leaves a note in its place.
void refuse_bad_dates(icalcomponent* event) {
  for_each_property(event, ICAL_XLICERROR_PROPERTY, [](icalproperty* error) {
    const std::string text = icalproperty_get_xlicerror(error);
    if (text.find("RRULE") != std::string::npos || text.find("DATE") != std::string::npos)
      refuse({.code = "bad-format"}, "an event cannot be read ({}); export the calendar again",
             printable(text));
  });
}

std::vector<icalcomponent*> events_in(icalcomponent* whole) {
  if (icalcomponent_isa(whole) == ICAL_VEVENT_COMPONENT) return {whole};
  std::vector<icalcomponent*> events;
  for (icalcomponent* part = icalcomponent_get_first_component(whole, ICAL_ANY_COMPONENT);
       part != nullptr; part = icalcomponent_get_next_component(whole, ICAL_ANY_COMPONENT))
    std::ranges::copy(events_in(part), std::back_inserter(events));
  return events;
}

std::string text_of(const char* text) { return text == nullptr ? "" : text; }

}  // namespace

Holidays read_calendar_file(const std::filesystem::path& path) {
  constexpr Minutes kLongest = 366 * kDay;
  const std::string text = read_text(path, 1e7);
  const std::unique_ptr<icalcomponent, void (*)(icalcomponent*)> calendar(
      icalparser_parse_string(text.c_str()), icalcomponent_free);
  const std::vector<icalcomponent*> events =
      calendar ? events_in(calendar.get()) : std::vector<icalcomponent*>();
  if (events.empty())
    refuse({.code = "bad-format"},
           "it is no whole calendar with events; export it again, as an .ics file");
  // One turn of a repeating event may have been moved or cancelled, by an event of the same id.
  std::set<std::pair<std::string, Minutes> > replaced;
  for (icalcomponent* event : events) {
    refuse_bad_dates(event);
    if (const icaltimetype turn = icalcomponent_get_recurrenceid(event);
        icaltime_is_null_time(turn) == 0)
      replaced.emplace(text_of(icalcomponent_get_uid(event)), minutes_of(turn));
  }
  Holidays holidays;
  for (icalcomponent* event : events) {
    if (icalcomponent_get_status(event) == ICAL_STATUS_CANCELLED) continue;
    const bool is_replacement = icaltime_is_null_time(icalcomponent_get_recurrenceid(event)) == 0;
    const Minutes length = std::clamp<Minutes>(
        icaldurationtype_as_int(icalcomponent_get_duration(event)) / 60, 1, kLongest);
    for (const Minutes start : starts_of(event)) {
      if (!is_replacement && replaced.contains({text_of(icalcomponent_get_uid(event)), start}))
        continue;
      for (Minutes day = start_of_day(start); day < start + length; day += kDay)
        holidays.emplace(day, text_of(icalcomponent_get_summary(event)));
    }
  }
  return holidays;
}
#endif

}  // namespace waystop
