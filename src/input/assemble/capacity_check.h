// A log of a service's own visits shows what its units did serve, so a capacity under which today's
// timetable turns those people away is wrong.
#pragma once

#include "waystop/files.h"

namespace waystop {

struct CapacityMisfit {
  double turned_away = 0;  ///< The share of the log, for want of room.
  double factor = 1;       ///< The least by which all capacities must grow for that to be slight.
};

/// None if the capacity fits, or if the log is not that of `today`'s stops.
std::optional<CapacityMisfit> capacity_misfit(const Problem& problem, const Plan& today);

/// Rounded up to two figures.
double capacity_that_fits(double capacity, const CapacityMisfit& misfit);

/// Warns of a misfit, with the capacity that fits.
void doubt_capacity(const Plan& today, Input& input);

}  // namespace waystop
