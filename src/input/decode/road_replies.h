#pragma once

#include "input/audit/road_matrix.h"

namespace waystop {

/// What a server's replies leave to be checked.
struct ReplyDoubts {
  std::vector<std::string> strays;  ///< Places that it seems to have misplaced.
  PairTally too_far;
  PairTally unconnected;

  void explain(Remarks& remarks) const;
};

/// Reads a reply of OSRM's `table`, OpenRouteService's `matrix` or Valhalla's `sources_to_targets`
/// for all places.
void read_reply(const std::filesystem::path& path, RoadMatrix& matrix, ReplyDoubts& doubts);

/// The same for the places `from` and `to`. Where Valhalla refused for the sake of some pair, a
/// single pair has no route, and for any more this returns false.
bool read_fetched_reply(const std::filesystem::path& path, std::span<const int> from,
                        std::span<const int> to, RoadMatrix& matrix, ReplyDoubts& doubts);

}  // namespace waystop
