// Checks of single values. Each throws InputError, naming `key`.
#pragma once

#include <string_view>

#include "model/limits.h"
#include "support/text.h"
#include "waystop/problem.h"

namespace waystop {

inline bool is_amount(double value) { return value >= 0 && value <= kMaxNumber; }

void check_amount(double value, std::string_view key);
void check_units(int units, std::string_view key);
void check_count(long long count, int most, std::string_view what);
/// None, or one for each period.
void check_flags(const Problem& problem, const std::vector<bool>& flags, std::string_view key);
void check_stops(const Problem& problem, std::span<const Promise> stops, std::string_view key);

struct Shape {
  int rows;
  int columns;
  std::string_view layout;
  bool may_lack_routes = false;

  static Shape between_sites(const Problem& problem) {
    return {problem.site_count(), problem.site_count(), "[from site][to site]", true};
  }
  static Shape of_demand(const Problem& problem) {
    return {problem.window_count(), problem.customer_count(),
            problem.demand.window > 1 ? "[window][customer]" : "[period][customer]"};
  }
};

void check_matrix(const Matrix<double>& matrix, const Shape& shape, std::string_view key);

}  // namespace waystop
