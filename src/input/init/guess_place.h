#pragma once

#include "input/init/preview.h"

namespace waystop {

/// How a log and a table of places refer to each other.
struct PlaceLink {
  int id = kNoColumn;     ///< Among the places, unless a reader finds it by itself.
  int place = kNoColumn;  ///< In the log.
  bool in_header = false;
  double fit = 0;  ///< From 0 to 1.
};

/// The pair of columns that match best.
PlaceLink link_places(const Preview& log, const Preview& places);

/// In a log with coordinates, a column that names each point; or kNoColumn.
int column_naming_points(const Preview& log);

}  // namespace waystop
