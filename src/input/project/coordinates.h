#pragma once

#include "input/table/table.h"
#include "model/geography.h"

namespace waystop {

Column latitude_column();
Column longitude_column();

/// None if both cells are blank. Throws InputError.
std::optional<LatLon> read_coordinates(const Row& row, int lat_column, int lon_column);

/// Warns of places that seem to be in the wrong part of the world, and says what would mend them.
void check_coordinates(std::span<const Place> places, Remarks& remarks);

}  // namespace waystop
