// Where places meet the network.
#pragma once

#include "map/network.h"

namespace waystop::map {

/// A place that is farther than this from every road is off the network.
inline constexpr double kFarthestRoadMetres = 2000;

/// The point of a road that stands for a place.
struct Kerb {
  struct OnArc {
    int arc = 0;
    float share = 0;  ///< Of the arc, up to the point.
  };

  std::vector<OnArc> arcs;  ///< All that pass it. None if the place is off the network.
  float metres = 0;         ///< From the place.
  /// The same to the very nearest road, which is less if that one is cut off from the rest.
  float nearest_metres = 0;
};

/// For each place the nearest road, unless that is a scrap which leads nowhere, and a connected one
/// is near.
std::vector<Kerb> find_kerbs(const Network& network, std::span<const Point> places);

}  // namespace waystop::map
