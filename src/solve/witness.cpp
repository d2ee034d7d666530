#include "solve/witness.h"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

namespace waystop {

void Witness::check(const Box& box, double bound, std::string_view step) const {
  if (box.contains(counts, units)) check_below(bound, objective, step);
}

void Witness::check_below(double bound, double value, std::string_view step) {
  if (bound <= value + 1e-10 * (1 + std::abs(value))) return;
  throw std::logic_error(fmt::format(
      "{} excludes the debug plan: its bound is {}, but the plan costs {}", step, bound, value));
}

}  // namespace waystop
