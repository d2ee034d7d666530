// A timetable's stops within one horizon, at their published times.
#pragma once

#include "input/timetable/listed_stops.h"

namespace waystop {

struct TimedStop {
  std::string where;  ///< "row 7".
  std::string unit;
  std::string type;
  int site = 0;
  Minutes from = 0;  ///< From the midnight that begins the horizon.
  Minutes to = 0;
  bool all_day = false;  ///< It has no times of its own.
};

/// In order of time, each with a unit. Throws InputError if the round does not fit the horizon.
std::vector<TimedStop> stops_in_horizon(std::span<const ListedStop> listed, const Timetable& clock,
                                        Remarks& remarks);

/// `list_stops`, and then the above. Errors name the file.
std::vector<TimedStop> read_stops(const TableFile& file, std::span<const Site> sites,
                                  const Timetable& clock, Remarks& remarks);

}  // namespace waystop
