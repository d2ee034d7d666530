#pragma once

#include <optional>

#include "input/audit/road_matrix.h"

namespace waystop {

/// Makes every drive to one of `sites` a number, 0 or more, or infinite, from what is given: the
/// way back, the other measure at `speed_kmh`, or the great circle. Says what it did. Throws
/// InputError.
void fill_gaps(RoadMatrix& matrix, std::span<const int> sites, std::optional<double> speed_kmh,
               double detour, Remarks& remarks);

/// Great circles from every place to `sites`, times `detour`.
void add_great_circles(RoadMatrix& matrix, std::span<const int> sites, double detour);

}  // namespace waystop
