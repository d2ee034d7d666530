#pragma once

#include "input/decode/listed_stops.h"

namespace waystop {

/// The calendar that a timetable fits.
struct RoundShape {
  static RoundShape of(std::span<const ListedStop> stops, int sites);

  /// The keys of `[calendar]` and their texts, such as "horizon" and "4w".
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> settings() const;
  /// "to fit the timetable, set ... under [calendar]".
  [[nodiscard]] std::string advice() const;
  [[nodiscard]] Minutes length() const { return days.none() ? kDay : weeks * kWeek; }

  int weeks = 1;
  bool monthly = false;        ///< Some stops are, and all others are weekly.
  Days days;                   ///< None if the stops are made every day.
  std::optional<Hours> hours;  ///< None if they have no times.
  /// The longest that all stops begin and end with, unless that makes too many periods.
  Minutes period = kDay;
  std::optional<Minutes> first_day;  ///< The Monday of week 1, if they have dates.
};

}  // namespace waystop
