// How far a place is from a site, as its people would count it.
#pragma once

#include "waystop/problem.h"

namespace waystop {

/// In the unit of `Reach::within`.
inline double journey(const Problem& problem, int customer, int site) {
  const bool is_timed = problem.rules.reach && !problem.rules.reach->minutes.empty();
  return (is_timed ? problem.rules.reach->minutes : problem.distance)[customer][site];
}

inline bool building_serves(const Site& site, int period) {
  return site.fixed_capacity > 0 && (site.open.empty() || site.open[period]);
}

}  // namespace waystop
