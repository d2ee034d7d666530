// A matrix as given, against the straight lines between its places.
#pragma once

#include "input/audit/road_matrix.h"

namespace waystop {

struct StatedUnits {
  bool time = false;
  bool distance = false;
};

/// Programs write 0, -1 or a huge number for "no route", and people fill the unused half of a table
/// with 0.
void find_placeholders(RoadMatrix& matrix, Remarks& remarks);

/// Throws InputError if the distances or times cannot be in their units, unless `stated` insists on
/// those. Warns of single drives that do not fit their straight lines.
void check_road_units(const RoadMatrix& matrix, StatedUnits stated, Remarks& remarks);

}  // namespace waystop
