#pragma once

#include <optional>
#include <string_view>

namespace waystop {

/// Two coordinates in one cell.
struct WrittenPoint {
  double first = 0;
  double second = 0;
  /// Whether the notation puts east first, as WKT and GeoJSON do. None if it does not say.
  std::optional<bool> east_first;
  std::optional<int> epsg;
};

/// "POINT (-75.5 40.6)", "(40.6, -75.5)" perhaps after an address, "40°36'N 75°30'W", a GeoJSON
/// point, a link to a map, a British grid reference, or an area in WKT, for its centroid.
std::optional<WrittenPoint> parse_point(std::string_view text);

/// Whether `text` is a point and could hardly be anything else, as "12, 14" could.
bool is_plainly_point(std::string_view text);

}  // namespace waystop
