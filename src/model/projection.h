#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "model/geography.h"

namespace waystop {

inline constexpr int kBritishGrid = 27700;

/// The code in "EPSG:27700", "27700", or the OGC's URN or address for it.
std::optional<int> epsg_code(std::string_view crs);
/// Turns the coordinates of a map's grid into degrees. Web Mercator, UTM and the British grid are
/// built in. PROJ does the rest where the machine has it: with its database and the libraries that
/// it links, it is too large to carry.
class Projection {
 public:
  /// Throws InputError if the grid is unknown.
  explicit Projection(int code);

  /// None if the point is off the grid.
  [[nodiscard]] std::optional<LatLon> operator()(double east, double north) const;
  /// "EPSG:27700".
  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_degrees() const;

 private:
  int code_;
  std::function<LatLon(double, double)> convert_;
};

}  // namespace waystop
