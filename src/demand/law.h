#pragma once

#include <algorithm>

#include "demand/strata.h"
#include "waystop/matrix.h"

namespace waystop {

/// A forecast, short of its last draws. In scenario j, a cell's mean m is
///
///     totals[j][t] shares[t][i] places[j][i],
///
/// and about that it varies on its own, by linear m + square[t][i] m^2. The two outer factors are
/// what makes demand rise and fall together.
struct Law {
  Matrix<double> totals;
  Matrix<double> shares;
  Matrix<double> places;
  Matrix<double> square;
  double linear = 0;
  bool whole = false;        ///< Scenarios are to be whole counts.
  double grain = 0;          ///< Small amounts are multiples of this. 0 if they are not.
  std::vector<int> sources;  ///< The past horizon whose shocks each scenario has.
  /// The spread is itself an estimate, so a range that is to hold must be this much wider than the
  /// scenarios' own, as Student's is than the normal.
  double stretch = 1;

  /// The variance that the cells' own noise gives a period whose mean is `total`.
  [[nodiscard]] double chance_variance(int period, double total) const;
};

/// Student's 95% point over the normal's, for a spread estimated from so many values.
inline double student_stretch(double values) { return 1 + 1 / (std::max(values, 2.0) - 1.35); }

/// A horizon for each scenario, [period][customer].
std::vector<Matrix<double>> draw(const Law& law, Strata& strata);

}  // namespace waystop
