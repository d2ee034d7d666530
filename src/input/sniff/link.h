#pragma once

#include "input/decode/place_matcher.h"
#include "input/sniff/sniffer.h"

namespace waystop {

/// How the rows of a log or a timetable refer to places.
struct PlaceLink {
  int name = kNoColumn;
  int area = kNoColumn;  ///< Beside a name such as "Church".
  double fit = 0;        ///< The share of rows that match, less any doubt.
};

/// The free column, or pair of them, that matches most rows and tells most places apart. `usual` is
/// the one whose header says so.
PlaceLink best_link(const Sniffer& sheet, PlaceMatcher places, int usual);

/// In a log with coordinates, a column that names each point; or kNoColumn.
int column_naming_points(const Sniffer& log);

}  // namespace waystop
