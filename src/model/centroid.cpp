#include "model/centroid.h"

#include <cmath>

namespace waystop {

// The short way round, since an area that crosses 180 comes cut in two.
double Centroid::wrapped(double east) const {
  return in_degrees_ ? std::remainder(east, 360) : east;
}

void Centroid::add(std::span<const LatLon> ring, bool is_hole) {
  if (ring.empty()) return;
  if (!origin_) in_degrees_ = std::abs(ring[0].lat) <= 90;
  const LatLon origin = origin_.emplace(origin_.value_or(ring[0]));
  const auto corner = [&](std::size_t at) {
    const LatLon point = ring[at % ring.size()];
    return LatLon{point.lat - origin.lat, wrapped(point.lon - origin.lon)};
  };
  double area = 0;
  LatLon moment;
  for (std::size_t at = 0; at < ring.size(); ++at) {
    const LatLon a = corner(at);
    const LatLon b = corner(at + 1);
    const double cross = a.lon * b.lat - b.lon * a.lat;
    area += 3 * cross;
    moment = {moment.lat + (a.lat + b.lat) * cross, moment.lon + (a.lon + b.lon) * cross};
  }
  const double sign = (area > 0) != is_hole ? 1 : -1;
  area_ += sign * area;
  moment_ = {moment_.lat + sign * moment.lat, moment_.lon + sign * moment.lon};
}

std::optional<LatLon> Centroid::position() const {
  if (!origin_ || !(area_ > 0)) return std::nullopt;
  const LatLon at{origin_->lat + moment_.lat / area_, wrapped(origin_->lon + moment_.lon / area_)};
  return std::isfinite(at.lat) && std::isfinite(at.lon) ? std::optional(at) : std::nullopt;
}

}  // namespace waystop
