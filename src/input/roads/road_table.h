#pragma once

#include "input/document.h"
#include "input/roads/road_matrix.h"
#include "input/table/rows.h"

namespace waystop {

/// Minutes or km in one of a table's units, where `[matrix_file]` gives them.
struct RoadUnits {
  static RoadUnits read(const Node& section);

  std::optional<double> minutes;
  std::optional<double> km;
};

/// Reads a table with a row for each pair of places, or a square one with ids down the side and
/// along the top. A blank cell means no route.
void read_road_table(const TableFile& file, const RoadUnits& units, RoadMatrix& matrix,
                     Remarks& remarks);

}  // namespace waystop
