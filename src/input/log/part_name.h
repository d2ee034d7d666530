#pragma once

#include "input/place_matcher.h"
#include "input/table/rows.h"

namespace waystop {

/// What the name of a sheet or a file says of all its rows.
struct PartName {
  std::string place;
  std::optional<WrittenTime> time;
  bool needs_time = false;  ///< The table has no column of times.
};

/// The sheet's name, or else the file's, without its ending.
std::string name_of_part(const TableFile& file);
/// The place in a name such as "Ash" or "visits_Ash_2024". Empty if there is none.
std::string place_in_name(const std::string& name, PlaceMatcher customers);
/// The day, week or month at the end of a name such as "Visits Jan 2024".
std::optional<WrittenTime> time_in_name(std::string name);

}  // namespace waystop
