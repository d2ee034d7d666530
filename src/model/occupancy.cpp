#include "model/occupancy.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {

Counts count_units(const Problem& problem, const Plan& plan) {
  Counts counts(problem.period_count(), problem.site_count());
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < counts.rows(); ++t) {
      if (unit.stops[t] != kNotServing) ++counts[t][unit.stops[t]];
    }
  }
  return counts;
}

bool Box::admits(int period, std::span<const int> layout) const {
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] < lower[period][j] || layout[j] > upper[period][j]) return false;
  }
  return true;
}

bool Box::contains(const Counts& counts, int units) const {
  for (int t = 0; t < counts.rows(); ++t) {
    if (!admits(t, counts[t])) return false;
  }
  return units >= min_units && units <= max_units;
}

Box rule_box(const Problem& problem) {
  const auto limit = [](std::optional<int> most) {
    return std::min(most.value_or(kAnyNumber), kAnyNumber);
  };
  Box box{.lower = Counts(problem.period_count(), problem.site_count()),
          .upper = Counts(problem.period_count(), problem.site_count()),
          .min_units = problem.fleet.min_units,
          .max_units = limit(problem.fleet.max_units)};
  for (int t = 0; t < problem.period_count(); ++t) {
    for (int j = 0; j < problem.site_count(); ++j) {
      const Site& site = problem.sites[j];
      box.upper[t][j] = site.open.empty() || site.open[t] ? limit(site.max_units) : 0;
    }
  }
  for (const Promise& promise : problem.rules.promised) {
    int& least = box.lower[promise.period][promise.site];
    least = std::max(least, promise.units);
  }
  return box;
}

}  // namespace waystop
