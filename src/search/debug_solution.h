#pragma once

#include <string_view>

#include "instance/domain.h"

namespace waystop {

/// The debug mode: a known plan, against which each bound is checked as it is made. If the plan is
/// optimal, a wrong answer must first fail here, at the step that caused it.
struct DebugSolution {
  Counts counts;
  int units = 0;
  double objective = 0;

  /// Throws std::logic_error if `bound`, claimed for all plans in `domain`, is above this one's
  /// cost.
  void check(const Domain& domain, double bound, std::string_view step) const;
  /// Throws std::logic_error if `bound` is above `value` by more than rounding.
  static void check_below(double bound, double value, std::string_view step);
};

}  // namespace waystop
