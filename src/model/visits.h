// A plan as its visits. `Unit::stops` says the same, period by period.
#pragma once

#include <span>

#include "model/span.h"
#include "support/clock.h"
#include "waystop/calendar.h"
#include "waystop/plan.h"

namespace waystop {

/// A run of one unit's periods at one site.
struct Visit {
  int unit = 0;  ///< An index into `Plan::units`.
  int site = 0;
  int start = 0;
  int end = 0;  ///< The first period after it.

  [[nodiscard]] Span span() const { return {start, end}; }
  [[nodiscard]] int periods() const { return end - start; }
  bool operator==(const Visit&) const = default;
};

/// In order, and cut at the ends of `periods`.
std::vector<Visit> visits_in(std::span<const int> stops, Span periods, int unit = 0);
std::vector<Visit> visits_of(std::span<const int> stops, int unit = 0);
/// By unit, and then in order.
std::vector<Visit> visits_of(const Plan& plan);

/// A part of a visit that no closed time breaks, from the midnight that begins the horizon.
struct OpenTime {
  int site = 0;
  Minutes start = 0;
  Minutes end = 0;
};

std::vector<OpenTime> open_times(const Calendar& calendar, const Unit& unit);

inline bool is_idle(const Unit& unit) { return visits_of(unit.stops).empty(); }

/// For a table that is read back: "2", or "2 (truck)".
inline std::string unit_name(const Unit& unit) {
  return unit.type.empty() || unit.type == unit.id ? unit.id : unit.id + " (" + unit.type + ")";
}

/// For people: "Van 2" for "2". A name is left as it is.
std::string van_name(const std::string& id);
/// The same with any type that tells more, as in "Van 2 (truck)".
std::string van_name(const Unit& unit);

/// The same plan, numbered from 1 if a unit has no id, or two have the same.
Plan with_distinct_ids(Plan plan);

}  // namespace waystop
