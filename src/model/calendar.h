#pragma once

#include "model/span.h"
#include "support/clock.h"
#include "waystop/files.h"

namespace waystop {

/// A period's place in its horizon.
struct PeriodTime {
  int day = 0;  ///< From 0. Hours that run past midnight belong to the day on which they began.
  Minutes opens = 0;  ///< By the clock.
  Minutes closes = 0;
};

/// Whether each period is a day or a part of one.
bool has_days(const Calendar& calendar);
/// Whether each is a part of one.
bool has_hours(const Calendar& calendar);
/// The calendar must have days.
PeriodTime time_of(const Calendar& calendar, int period);

/// "Week 2", or nothing unless the horizon has several.
std::string week_name(const Calendar& calendar, int day);
/// "Mon" or "Day 3", or nothing if the horizon is one day of several periods.
std::string day_name(const Calendar& calendar, int day);
/// Such as "Week 2 Mon 08:00-10:00".
std::string period_name(const Calendar& calendar, int period);

/// A run of periods as a person would write it: "Mon to Wed", "Mon 08:00-12:00", or "Week 2 Mon
/// 08:00 to Fri 16:00".
std::string span_name(const Input& input, Span periods);
/// The same without the day, if all of `around` lies in that day.
std::string span_name_within(const Input& input, Span periods, Span around);

}  // namespace waystop
