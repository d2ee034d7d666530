// Drives between all pairs of places.
//
// A search from every place over every road is exact, and is made where it takes a few seconds. On
// a larger network only some hubs, spread over the places, search all of it. Each other place
// searches until it has met several hubs. The routes so found make a skeleton, a small share of the
// network, on which the remaining drives are found. Every drive is then still that of a lawful
// route, and those from hubs and to neighbours are the best.
#pragma once

#include "map/route_search.h"
#include "waystop/matrix.h"

namespace waystop::map {

/// Enough of a network to draw the route between any two of its places.
struct Routes {
  /// Empty if there is none.
  [[nodiscard]] std::vector<Line> lines(std::span<const std::pair<int, int>> pairs) const;

  Network skeleton;
  std::vector<Kerb> kerbs;  ///< By place.
};

struct Drives {
  /// Arcs times places, up to which every search is made in full.
  static constexpr double kUsualEffort = 2e8;

  static Drives among(std::span<const Point> places, const Network& network,
                      double effort = kUsualEffort);

  /// The places on the network that have no route to the largest group of places, or none back.
  [[nodiscard]] std::vector<int> cut_off() const;

  Matrix<Drive> table;  ///< [from][to].
  Routes routes;
  Box covered;  ///< By the whole extract.
};

}  // namespace waystop::map
