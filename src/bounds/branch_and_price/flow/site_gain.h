#pragma once

#include <algorithm>
#include <array>

#include "instance/domain.h"

namespace waystop {

/// What each further unit at one site earns in one period. It never rises from unit to unit.
struct SiteGain {
  double first = 0;   ///< The first unit.
  double before = 0;  ///< Each later one before the anchor.
  double at = 0;      ///< Unit number `anchor`, if that is not the first.
  double after = 0;   ///< Each one after the anchor.
  int anchor = 1;
  int useful = kAnyNumber;  ///< Units past this many earn nothing. At least `anchor`.

  /// Units up to number `last`, from the previous run's last, each earn `gain`.
  struct Run {
    int last;
    double gain;
  };

  static SiteGain constant(double gain) { return {gain, gain, gain, gain}; }

  [[nodiscard]] std::array<Run, 5> runs() const {
    return {{{1, first}, {anchor - 1, before}, {anchor, at}, {useful, after}, {kAnyNumber, 0}}};
  }

  [[nodiscard]] double of_unit(int unit) const {
    if (unit == 1) return first;
    if (unit <= anchor) return unit < anchor ? before : at;
    return unit <= useful ? after : 0;
  }

  [[nodiscard]] double of_all(int units) const {
    if (units <= 1) return units * first;
    const double to_anchor = anchor == 1 ? 0 : (std::min(units, anchor - 1) - 1) * before;
    if (units < anchor) return first + to_anchor;
    return first + to_anchor + (anchor == 1 ? 0 : at) + (std::min(units, useful) - anchor) * after;
  }
};

}  // namespace waystop
