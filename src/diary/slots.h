// A plan by the clock: what each unit does on each day of the horizon.
#pragma once

#include "model/visits.h"
#include "waystop/files.h"

namespace waystop {

/// An unbroken time at a site, within one day.
struct Slot {
  int unit = 0;
  int site = 0;
  int day = 0;       ///< Of the horizon.
  Minutes from = 0;  ///< From that day's midnight. A night shift runs past the next.
  Minutes to = 0;
  Span periods;  ///< That it lies in.

  [[nodiscard]] bool is_all_day() const { return to - from == kDay; }
};

/// The input's own, or for a problem file one in which each period is a day.
Calendar clock_of(const Input& input);

/// By unit, and then in order.
std::vector<Slot> slots_of(const Calendar& clock, const Plan& plan);

/// One unit's slots at one site and time of day, which a calendar can give as one repeating event.
struct Series {
  std::vector<int> slots;
  int every_days = 0;  ///< In a monthly plan, 0: it is then on the weekday of each slot's week.
};

/// In order of their sites, and then of their first days.
std::vector<Series> series_of(const Calendar& clock, std::span<const Slot> slots);

}  // namespace waystop
