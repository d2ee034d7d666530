#pragma once

#include <map>
#include <optional>

#include "model/geography.h"

namespace waystop {

/// Squares that stand in for places where a log has only coordinates. They are laid from the
/// equator and the prime meridian, so they do not depend on the log.
class Grid {
 public:
  /// Without a size, it takes the finest of some round ones that gives a few hundred squares.
  explicit Grid(std::optional<double> km);

  /// Every point must be seen before anything else is asked. Throws InputError.
  void see(LatLon at);

  [[nodiscard]] double km() const { return layers_.back().km; }
  /// The squares that hold a point, from south-west to north-east, each at its centre.
  std::vector<Place> settle();
  [[nodiscard]] int index_of(LatLon at) const;

 private:
  using Square = std::pair<int, int>;
  struct Layer {
    double km;
    std::map<Square, int> squares;

    [[nodiscard]] double height() const;
    [[nodiscard]] double width(int row) const;
    [[nodiscard]] Square square(LatLon at) const;
  };

  std::vector<Layer> layers_;  ///< From coarse to fine.
};

}  // namespace waystop
