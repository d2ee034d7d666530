// The places that a map offers to a project: villages to serve, and where a van might stop.
#pragma once

#include "map/gazetteer.h"
#include "waystop/map.h"

namespace waystop::map {

/// "villages", "schools", "halls" and "car parks".
std::vector<std::string> kinds_on_offer();

/// Each with an id of its own, such as "St Mary's School, Ash". With any places to be `near`, only
/// those within a short drive of one. Throws InputError for an unknown kind.
std::vector<MapPlace> offers_in(const Gazetteer& gazetteer, std::span<const std::string> kinds,
                                std::span<const LatLon> near);

}  // namespace waystop::map
