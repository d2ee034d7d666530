#pragma once

#include <span>
#include <vector>

#include "waystop/problem.h"

namespace waystop {

inline constexpr double kEarthRadiusKm = 6371.0088;

struct LatLon {
  double lat = 0;
  double lon = 0;

  /// The place must have them.
  static LatLon of(const Place& place) { return {place.lat.value(), place.lon.value()}; }
  [[nodiscard]] LatLon swapped() const { return {lon, lat}; }
};

/// A point on the unit sphere. Chords between such points need little trigonometry.
struct SpherePoint {
  explicit SpherePoint(LatLon at);

  [[nodiscard]] double squared_chord(const SpherePoint& other) const;
  /// Along the great circle.
  [[nodiscard]] double km_to(const SpherePoint& other) const;

  double x;
  double y;
  double z;
};

double km_between(LatLon a, LatLon b);

class NearestPlace {
 public:
  struct Found {
    int index;
    double km;
  };

  /// At least one.
  explicit NearestPlace(std::span<const LatLon> places);

  /// Of equals, the first.
  [[nodiscard]] Found to(LatLon at) const;

 private:
  struct Entry {
    SpherePoint point;
    int index;
  };

  std::vector<Entry> entries_;  ///< From south to north.
};

}  // namespace waystop
