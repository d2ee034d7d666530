#pragma once

#include "input/timetable/listed_stops.h"

namespace waystop {

/// The calendar that a timetable fits.
struct RoundShape {
  /// There must be a stop.
  static RoundShape of(std::span<const ListedStop> stops);

  /// Lines for `[calendar]`, such as `horizon = "4w"`.
  [[nodiscard]] std::vector<std::string> settings() const;
  /// "to fit it, set ... under [calendar]".
  [[nodiscard]] std::string advice() const;
  [[nodiscard]] std::string period_name() const;

  int weeks = 1;
  Days days;
  std::optional<Hours> hours;  ///< None if the stops have no times.
  /// The longest that all stops begin and end with, unless that makes too many periods.
  Minutes period = kDay;
};

}  // namespace waystop
