#include "search/debug_solution.h"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

namespace waystop {

void DebugSolution::check(const Domain& domain, double bound, std::string_view step) const {
  if (domain.contains(counts, units)) check_below(bound, objective, step);
}

void DebugSolution::check_below(double bound, double value, std::string_view step) {
  if (bound <= value + 1e-10 * (1 + std::abs(value))) return;
  throw std::logic_error(fmt::format(
      "{} excludes the debug plan: its bound is {}, but the plan costs {}", step, bound, value));
}

}  // namespace waystop
