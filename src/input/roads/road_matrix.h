#pragma once

#include <cmath>
#include <span>

#include "input/remarks.h"
#include "waystop/problem.h"

namespace waystop {

/// Drives between all places, [from][to]. A cell is infinite for no route, and NaN until given.
struct RoadMatrix {
  explicit RoadMatrix(std::span<const Place> all)
      : places(all),
        minutes(static_cast<int>(all.size()), static_cast<int>(all.size()), NAN),
        km(minutes) {}

  std::span<const Place> places;
  Matrix<double> minutes;
  Matrix<double> km;
};

}  // namespace waystop
