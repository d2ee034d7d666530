#pragma once

#include "input/audit/log_gaps.h"

namespace waystop {

/// After how many horizons the log repeats itself: 1, unless horizons that far apart, up to eight
/// weeks, are clearly more alike than neighbours. One van's four-weekly round, cut into weeks,
/// looks like demand that might turn up anywhere, and would take four vans.
int horizons_in_a_round(const Horizons& horizons, const TimeGrid& calendar);

}  // namespace waystop
