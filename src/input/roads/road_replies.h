#pragma once

#include "input/roads/road_matrix.h"

namespace waystop {

/// Reads a reply of OSRM's `table` or Valhalla's `sources_to_targets`, whose rows and columns are
/// the places `from` and `to`. Adds the places that the server seems to have misplaced to `strays`.
void read_reply(const std::filesystem::path& path, std::span<const int> from,
                std::span<const int> to, RoadMatrix& matrix, std::vector<std::string>& strays);

}  // namespace waystop
