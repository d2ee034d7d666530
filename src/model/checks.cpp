#include "model/checks.h"

#include "support/numbers.h"

namespace waystop {

void check_amount(double value, std::string_view key) {
  if (!is_amount(value))
    refuse(bad_value(key), "{} is {}; use a number from 0 to {:g}", key, value, kMaxNumber);
}

void check_units(int units, std::string_view key) {
  if (units < 0) refuse(bad_value(key), "{} is {}; use a whole number, 0 or more", key, units);
}

void check_count(long long count, int most, std::string_view what) {
  if (count > most) {
    refuse({.code = "too-large"},
           "there are {} {}, and the limit is {}; merge some or leave some out",
           grouped(static_cast<double>(count)), what, grouped(most));
  }
}

void check_flags(const Problem& problem, const std::vector<bool>& flags, std::string_view key) {
  if (flags.empty() || flags.size() == problem.periods.size()) return;
  refuse("{} needs one flag for each of the {}", key, counted(problem.period_count(), "period"));
}

void check_stops(const Problem& problem, std::span<const Promise> stops, std::string_view key) {
  for (int at = 0; at < length(stops); ++at) {
    const auto& [site, period, units] = stops[at];
    if (site < 0 || site >= problem.site_count() || period < 0 ||
        period >= problem.period_count()) {
      refuse("{}[{}] must name a site and a period of this problem", key, at);
    }
    if (units < 1 || units > kMaxUnits) {
      refuse(bad_value(fmt::format("{}[{}].units", key, at)), "{}[{}].units is {}; use 1 to {}",
             key, at, units, kMaxUnits);
    }
  }
}

void check_matrix(const Matrix<double>& matrix, const Shape& shape, std::string_view key) {
  if (matrix.rows() != shape.rows || matrix.columns() != shape.columns) {
    refuse("{} is {} x {}; it must be {}, which is {} x {}", key, matrix.rows(), matrix.columns(),
           shape.layout, shape.rows, shape.columns);
  }
  for (int row = 0; row < shape.rows; ++row) {
    for (int column = 0; column < shape.columns; ++column) {
      const double value = matrix[row][column];
      if (is_amount(value) || (shape.may_lack_routes && value == kInfinity)) continue;
      check_amount(value, fmt::format("{}[{}][{}]", key, row, column));
    }
  }
}

}  // namespace waystop
