// A matrix as given, against the straight lines between its places.
#pragma once

#include "input/roads/road_table.h"

namespace waystop {

/// Programs write 0 or -1 for "no route", and people fill the unused half of a table with 0.
void find_placeholders(RoadMatrix& matrix, Remarks& remarks);

/// Throws InputError if the distances or times cannot be in their units, unless `stated` insists on
/// those. Warns of single roads that are shorter than the straight line.
void check_units(const RoadMatrix& matrix, const RoadUnits& stated, Remarks& remarks);

}  // namespace waystop
