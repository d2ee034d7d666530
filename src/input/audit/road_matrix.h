#pragma once

#include <cmath>
#include <span>

#include "input/audit/remarks.h"
#include "input/cells/catalogue.h"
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

/// Counts pairs of places, and keeps the first as an example.
struct PairTally {
  void add(const RoadMatrix& matrix, int from, int to) {
    if (count++ > 0) return;
    first =
        fmt::format("from {} to {}", quote(matrix.places[from].id), quote(matrix.places[to].id));
  }

  long long count = 0;
  std::string first;
};

}  // namespace waystop
