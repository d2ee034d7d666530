// The map's values as bytes, for the cache and the wire.
#pragma once

#include <cereal/types/array.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/memory.hpp>
#include <cereal/types/set.hpp>

#include "map/gazetteer.h"
#include "map/street_map.h"
#include "model/packing.h"

namespace waystop {
namespace map {

WAYSTOP_WIRE(Point, north, east)
WAYSTOP_WIRE(Box, low, high)
WAYSTOP_WIRE(Traveller, walks, height_m, weight_t, top_kmh, speeds)
WAYSTOP_WIRE(Network::Arc, line, is_reversed, takes_stops, weight, seconds, metres)
WAYSTOP_WIRE(Network::Turn, to, weight, seconds)
WAYSTOP_WIRE(Network, arcs, first_turn, turns, first_corner, corners)
WAYSTOP_WIRE(Kerb::OnArc, arc, share)
WAYSTOP_WIRE(Kerb, arcs, metres, nearest_metres)
WAYSTOP_WIRE(Routes, skeleton, kerbs)
WAYSTOP_WIRE(Drives, table, routes, covered)
WAYSTOP_WIRE(Landmark, sort, kind, name, at, population)
WAYSTOP_WIRE(Gazetteer, landmarks, by_key)

}  // namespace map

WAYSTOP_WIRE(StreetMap, backdrop, routes)

}  // namespace waystop
