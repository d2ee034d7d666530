// The picture under a plan's map. report/page/backdrop.js draws it.
#pragma once

#include "map/region.h"

namespace waystop::map {

/// As JSON of well under a megabyte: the sea, lakes, rivers, roads by class, and names. Streets are
/// shown only within `near`, and where there is too much, the least roads are left out.
std::string backdrop_of(const Region& region, const Box& near);

/// Rings whose insides, by the even-odd rule, are the sea within `box`. None if there is no coast,
/// or it is so broken that the sea would cover points `on_land`.
std::vector<Line> sea_within(const Box& box, const std::vector<Line>& coast,
                             std::span<const Point> on_land);

}  // namespace waystop::map
