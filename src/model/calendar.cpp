#include "model/calendar.h"

#include <algorithm>

#include "support/text.h"

namespace waystop {
namespace {

std::string spaced(std::initializer_list<std::string> words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() || word.empty() ? "" : " ") + word;
  return text;
}

std::string dated_name(const Calendar& calendar, Span periods) {
  const PeriodTime from = time_of(calendar, periods.first);
  const PeriodTime to = time_of(calendar, periods.end - 1);
  const std::string opens = has_hours(calendar) ? format_clock(from.opens) : "";
  const std::string closes = has_hours(calendar) ? format_clock(to.closes) : "";
  const std::string start =
      spaced({week_name(calendar, from.day), day_name(calendar, from.day), opens});
  if (from.day == to.day) return has_hours(calendar) ? start + "-" + closes : start;
  return spaced({start, "to", from.day / 7 == to.day / 7 ? "" : week_name(calendar, to.day),
                 day_name(calendar, to.day), closes});
}

}  // namespace

bool has_days(const Calendar& calendar) {
  return calendar.period > 0 && calendar.period <= kDay && calendar.length % kDay == 0;
}

bool has_hours(const Calendar& calendar) { return has_days(calendar) && calendar.period < kDay; }

PeriodTime time_of(const Calendar& calendar, int period) {
  const Minutes start =
      std::ranges::lower_bound(calendar.spans, period, {}, &Calendar::Span::period)->start;
  const Minutes opening = calendar.spans.front().start % kDay;
  return {static_cast<int>((start - opening) / kDay), start % kDay, start % kDay + calendar.period};
}

std::string week_name(const Calendar& calendar, int day) {
  return calendar.weekday && calendar.length > kWeek ? fmt::format("Week {}", day / 7 + 1) : "";
}

std::string day_name(const Calendar& calendar, int day) {
  if (calendar.weekday) return std::string(weekday_name((*calendar.weekday + day) % 7));
  return has_hours(calendar) && calendar.length == kDay ? "" : fmt::format("Day {}", day + 1);
}

std::string period_name(const Calendar& calendar, int period) {
  if (has_days(calendar)) return dated_name(calendar, {period, period + 1});
  return fmt::format("{} {}", calendar.period == kWeek ? "Week" : "Period", period + 1);
}

std::string span_name(const Input& input, Span periods) {
  if (has_days(input.timetable)) return dated_name(input.timetable, periods);
  const std::vector<std::string>& names = input.problem.periods;
  return names[periods.first] + (periods.size() > 1 ? " to " + names[periods.end - 1] : "");
}

std::string span_name_within(const Input& input, Span periods, Span around) {
  const Calendar& calendar = input.timetable;
  if (!has_hours(calendar) ||
      time_of(calendar, around.first).day != time_of(calendar, around.end - 1).day)
    return span_name(input, periods);
  return format_clock(time_of(calendar, periods.first).opens) + "-" +
         format_clock(time_of(calendar, periods.end - 1).closes);
}

}  // namespace waystop
