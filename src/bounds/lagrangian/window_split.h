// Lagrangian decomposition: a tighter bound, which keeps each window's layout whole.
//
// Charge a fee for each period that a unit serves at a site, and pay the same back to the routes.
// Then no plan costs less than
//
//   the cheapest routes  +  sum over windows of  min over whole n of (Q(n) + fees n).
//
// Each minimum is a problem of one period, with a unit for each unit and period of the window, and
// branch and price bounds it. The fees are the gains of dual_ascent.h, so this starts from that
// bound.
#pragma once

#include "bounds/branch_and_price/worker.h"
#include "bounds/lagrangian/dual_ascent.h"

namespace waystop {

/// It needs one type of unit, no building, and a model under which the windows are independent.
bool windows_split(const Instance& instance, const DemandModel& model, int units);

struct SplitBound {
  double bound = 0;  ///< On plans of just that many units.
  Guide guide;       ///< The windows' best layouts, each in its first period.
};

/// Solves each window to within `gap`. When time is up it returns what it has.
SplitBound solve_windows(const SearchContext& context, const WindowFees& split, int units,
                         double gap, Effort effort, double bytes);

}  // namespace waystop
