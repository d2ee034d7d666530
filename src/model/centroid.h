#pragma once

#include <optional>
#include <span>

#include "model/geography.h"

namespace waystop {

/// The centre of area of some polygons, on the plane of their coordinates.
class Centroid {
 public:
  /// An outline or a hole, whichever way it is wound.
  void add(std::span<const LatLon> ring, bool is_hole);
  /// None if they enclose no area.
  [[nodiscard]] std::optional<LatLon> position() const;

 private:
  [[nodiscard]] double wrapped(double east) const;

  std::optional<LatLon> origin_;
  bool in_degrees_ = true;
  double area_ = 0;
  LatLon moment_;
};

}  // namespace waystop
