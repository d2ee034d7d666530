#pragma once

#include <optional>
#include <string>
#include <vector>

namespace waystop {

/// When periods happen by the clock. Times are in minutes. A project has one; the periods of a
/// problem file are only labels.
struct Calendar {
  /// Open time within a period, from the midnight that begins the horizon.
  struct Span {
    int period = 0;
    long long start = 0;
    long long end = 0;
  };

  std::vector<Span> spans;          ///< In order. Without any, each period is a whole day.
  std::optional<int> weekday;       ///< That a horizon must begin on; 0 for Monday.
  std::string timezone;             ///< Empty for whatever the local clock says.
  std::string horizon = "horizon";  ///< What to call one, such as "week".
  long long length = 0;             ///< Of a horizon. 0 if it is not known.
  /// The midnight that begins one of the horizons, from 1970, if they have dates.
  std::optional<long long> first_day;
  long long period = 0;  ///< The length of one. 0 if it is not known.
  bool monthly = false;  ///< Week k of the four is then each month's k-th such weekday.
};

}  // namespace waystop
