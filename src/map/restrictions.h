#pragma once

#include "map/network.h"

namespace waystop::map {

/// Where an arc came from.
struct ArcEnds {
  Id way;
  int from;  ///< Nodes of the region.
  int to;
};

/// Takes the turns that the region bans out of the network. `ends` is by arc, in order of the ways.
void restrict_turns(const Region& region, const Traveller& traveller, std::span<const ArcEnds> ends,
                    Network& network);

}  // namespace waystop::map
