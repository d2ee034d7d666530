// How far a place is from a site, as its people would count it.
#pragma once

#include "support/numbers.h"
#include "waystop/problem.h"

namespace waystop {

/// In the unit of `Reach::within`.
inline double journey(const Problem& problem, int customer, int site) {
  const bool is_timed = problem.rules.reach && !problem.rules.reach->minutes.empty();
  return (is_timed ? problem.rules.reach->minutes : problem.distance)[customer][site];
}

/// How far people of some priority will come, where `Rules::reach` does not say.
inline double implied_reach(const Problem& problem, double priority) {
  const Costs& costs = problem.costs;
  if (problem.rules.cover) return problem.rules.cover->within;
  return std::min(problem.rules.travel_limit.value_or(kInfinity),
                  costs.access > 0 ? costs.unmet * priority / costs.access : kInfinity);
}

inline bool building_serves(const Site& site, int period) {
  return site.fixed_capacity > 0 && (site.open.empty() || site.open[period]);
}

}  // namespace waystop
