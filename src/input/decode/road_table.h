#pragma once

#include "input/audit/road_matrix.h"
#include "input/decode/table.h"

namespace waystop {

/// Reads a table with a row for each pair of places, or if the recipe names no `to`, a square one
/// with ids down the side and along the top. A blank cell means no route.
void decode_roads(const TableRecipe& recipe, RoadMatrix& matrix, Remarks& remarks);

}  // namespace waystop
