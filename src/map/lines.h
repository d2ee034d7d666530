// Lines made ready to draw.
#pragma once

#include <string>

#include "map/point.h"

namespace waystop::map {

enum class Joining { kHeadToTail, kEitherWay };

/// Makes one line of any that meet at their ends.
std::vector<Line> joined(std::vector<Line> lines, Joining joining);

/// With as few corners as keep it within `metres` of itself, by Douglas and Peucker's method.
Line simplified(std::span<const Point> line, double metres);

double length_of(std::span<const Point> line);
/// In square metres. It is positive if the ring runs anticlockwise.
double signed_area(std::span<const Point> ring);

/// In Google's polyline format, to five decimals, which takes about four bytes a corner.
std::string encoded(std::span<const Point> line);
Line decoded(std::string_view text);

}  // namespace waystop::map
