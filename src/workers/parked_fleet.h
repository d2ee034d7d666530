#pragma once

#include "plans/rerouting/route_search.h"

namespace waystop {

/// A quick guess, for problems too large to plan a unit at a time: the first plan of branch and
/// price for the type with the cheapest capacity, with a window as one period, and with no rules on
/// stops.
Guide parked_fleet(const SearchContext& context, double bytes);

}  // namespace waystop
