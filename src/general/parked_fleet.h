#pragma once

#include "general/route_search.h"

namespace waystop::general {

/// A quick guess, for problems too large to plan a unit at a time: the first plan of src/solve for
/// the type with the cheapest capacity, with a window as one period, and with no rules on stops.
Guide parked_fleet(const SearchContext& context, double bytes);

}  // namespace waystop::general
