// Positions as OpenStreetMap stores them, and plane geometry over the short distances of a road.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#include "model/geography.h"

namespace waystop::map {

inline constexpr double kUnitsInADegree = 1e7;
inline constexpr double kMetresInAUnit =
    1000 * kEarthRadiusKm * std::numbers::pi / 180 / kUnitsInADegree;

struct Point {
  static Point of(LatLon at) {
    return {static_cast<std::int32_t>(std::lround(at.lat * kUnitsInADegree)),
            static_cast<std::int32_t>(std::lround(at.lon * kUnitsInADegree))};
  }
  [[nodiscard]] LatLon degrees() const { return {north / kUnitsInADegree, east / kUnitsInADegree}; }
  auto operator<=>(const Point&) const = default;  // NOLINT(modernize-use-nullptr): it has none.

  std::int32_t north = 0;
  std::int32_t east = 0;
};

using Line = std::vector<Point>;

/// Metres east and north.
struct Offset {
  [[nodiscard]] double length() const { return std::sqrt(x * x + y * y); }

  double x = 0;
  double y = 0;
};

/// The plane that touches the earth at one point.
class Plane {
 public:
  explicit Plane(Point origin)
      : origin_(origin), narrowing_(std::cos(origin.degrees().lat * std::numbers::pi / 180)) {}

  [[nodiscard]] Offset operator()(Point at) const {
    return {(1.0 * at.east - origin_.east) * narrowing_ * kMetresInAUnit,
            (1.0 * at.north - origin_.north) * kMetresInAUnit};
  }

 private:
  Point origin_;
  double narrowing_;
};

inline double metres_between(Point a, Point b) { return Plane(a)(b).length(); }

inline Point between(Point from, Point to, double share) {
  return {static_cast<std::int32_t>(from.north + share * (1.0 * to.north - from.north)),
          static_cast<std::int32_t>(from.east + share * (1.0 * to.east - from.east))};
}

/// Where a segment comes nearest to the origin.
struct Approach {
  Approach(Offset from, Offset to) {
    const Offset step{to.x - from.x, to.y - from.y};
    const double squared = step.x * step.x + step.y * step.y;
    share = squared == 0 ? 0 : std::clamp(-(from.x * step.x + from.y * step.y) / squared, 0.0, 1.0);
    metres = Offset{from.x + share * step.x, from.y + share * step.y}.length();
  }

  double share;  ///< Of the way along it.
  double metres;
};

/// Empty until it takes a point.
struct Box {
  static Box around(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.take(point);
    return box;
  }

  void take(Point at) {
    low = {std::min(low.north, at.north), std::min(low.east, at.east)};
    high = {std::max(high.north, at.north), std::max(high.east, at.east)};
  }
  [[nodiscard]] bool is_empty() const { return low.north > high.north || low.east > high.east; }
  [[nodiscard]] bool holds(Point at) const {
    return at.north >= low.north && at.north <= high.north && at.east >= low.east &&
           at.east <= high.east;
  }
  [[nodiscard]] double metres_across() const { return metres_between(low, high); }
  [[nodiscard]] Box within(const Box& other) const {
    return {{std::max(low.north, other.low.north), std::max(low.east, other.low.east)},
            {std::min(high.north, other.high.north), std::min(high.east, other.high.east)}};
  }
  [[nodiscard]] Box grown(double metres) const {
    const auto [south, west] = low.degrees();
    const auto [top, right] = high.degrees();
    const double tall = metres / kMetresInAUnit / kUnitsInADegree;
    const double wide = tall / std::max(0.01, std::cos((south + top) * std::numbers::pi / 360));
    return {Point::of({std::max(-90.0, south - tall), std::max(-180.0, west - wide)}),
            Point::of({std::min(90.0, top + tall), std::min(180.0, right + wide)})};
  }
  bool operator==(const Box&) const = default;

  static constexpr std::int32_t kMost = std::numeric_limits<std::int32_t>::max();
  Point low{kMost, kMost};
  Point high{-kMost, -kMost};
};

}  // namespace waystop::map
