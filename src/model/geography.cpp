#include "model/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/numbers.h"

namespace waystop {
namespace {

double radians(double degrees) { return degrees * std::numbers::pi / 180; }

}  // namespace

SpherePoint::SpherePoint(LatLon at)
    : x(std::cos(radians(at.lat)) * std::cos(radians(at.lon))),
      y(std::cos(radians(at.lat)) * std::sin(radians(at.lon))),
      z(std::sin(radians(at.lat))) {}

double SpherePoint::squared_chord(const SpherePoint& other) const {
  return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y) +
         (z - other.z) * (z - other.z);
}

double SpherePoint::km_to(const SpherePoint& other) const {
  return 2 * kEarthRadiusKm * std::asin(std::min(1.0, std::sqrt(squared_chord(other)) / 2));
}

double km_between(LatLon a, LatLon b) { return SpherePoint(a).km_to(SpherePoint(b)); }

NearestPlace::NearestPlace(std::span<const LatLon> places) {
  for (int at = 0; at < length(places); ++at) entries_.push_back({SpherePoint(places[at]), at});
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return entry.point.z; });
}

// Looks north and then south, for as long as latitude alone does not rule a place out.
NearestPlace::Found NearestPlace::to(LatLon at) const {
  const SpherePoint point(at);
  const Entry* best = entries_.data();
  double least = point.squared_chord(best->point);
  const auto too_far = [&](const Entry& entry) {
    const double chord = point.squared_chord(entry.point);
    if (chord < least || (chord == least && entry.index < best->index)) {
      least = chord;
      best = &entry;
    }
    return (entry.point.z - point.z) * (entry.point.z - point.z) > least;
  };
  const auto middle = std::ranges::partition_point(
      entries_, [&](const Entry& entry) { return entry.point.z < point.z; });
  for (auto north = middle; north != entries_.end() && !too_far(*north);) ++north;
  for (auto south = middle; south != entries_.begin() && !too_far(*(south - 1));) --south;
  return {best->index, point.km_to(best->point)};
}

}  // namespace waystop
