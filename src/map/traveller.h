#pragma once

#include "map/road_tags.h"

namespace waystop::map {

inline constexpr double kWalkingKmh = 4.5;

/// Who is on the road: by default, a car.
struct Traveller {
  [[nodiscard]] bool is_lorry() const { return weight_t > 3.5; }
  [[nodiscard]] Access access(const Permissions& allows) const;
  /// Along the way (0), or against it (1). 0 where it may not go.
  [[nodiscard]] double kmh(const RoadTags& road, int direction) const;
  bool operator==(const Traveller&) const = default;

  bool walks = false;
  double height_m = 2;
  double weight_t = 2;
  double top_kmh = 0;  ///< 0 for none.
  /// By RoadClass, or 0 for the usual speed. A walker's is that of a path.
  std::array<double, kRoadClassNames.size()> speeds = {};
};

}  // namespace waystop::map
