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

struct Shape {
  int rows;
  int columns;
  std::string_view layout;
  bool may_lack_routes = false;

  static Shape between_sites(const Problem& problem) {
    return {problem.site_count(), problem.site_count(), "[from site][to site]", true};
  }
};

void check_matrix(const Matrix<double>& matrix, const Shape& shape, std::string_view key);

}  // namespace waystop
