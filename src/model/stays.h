#pragma once

#include "model/period_names.h"
#include "waystop/plan.h"

namespace waystop {

/// A run of periods in which a unit does the same.
struct Stay {
  int site = kNotServing;
  int first = 0;
  int last = 0;

  /// "Mon", or "Mon to Wed".
  [[nodiscard]] std::string periods(const Problem& problem) const {
    return name_of_span(problem.periods[first], problem.periods[last]);
  }
};

/// The periods of one window of demand, as "Mon" or "Mon to Wed".
inline std::string window_name(const Problem& problem, int window) {
  const int first = window * problem.demand.window;
  return Stay{kNotServing, first, first + problem.demand.window - 1}.periods(problem);
}

/// "2", or "2 (truck)".
inline std::string unit_name(const Unit& unit) {
  return unit.type.empty() ? unit.id : unit.id + " (" + unit.type + ")";
}

/// The same plan, numbered from 1 if a unit has no id, or two have the same.
Plan with_distinct_ids(Plan plan);

inline std::vector<Stay> stays_of(const Unit& unit) {
  std::vector<Stay> stays;
  for (int t = 0; t < std::ssize(unit.stops); ++t) {
    if (t == 0 || stays.back().site != unit.stops[t]) stays.push_back({unit.stops[t], t});
    stays.back().last = t;
  }
  return stays;
}

}  // namespace waystop
