#pragma once

#include "io/document.h"
#include "io/project/calendar.h"
#include "waystop/problem.h"

namespace waystop {

/// The `[travel]` of a project.
struct Roads {
  Roads(const Node& node, const Calendar& calendar);

  /// Fills in the problem's distances and travel times from its places and `closed_after`.
  void apply_to(Problem& problem) const;

  double period_minutes;
  double speed_kmh;
  double setup_minutes;
  double free_minutes;
};

}  // namespace waystop
