#include "model/stays.h"

#include <map>

namespace waystop {

std::vector<Promise> stops_of(const Plan& plan) {
  std::map<std::pair<int, int>, int> units_at;
  for (const Unit& unit : plan.units) {
    for (int t = 0; t < std::ssize(unit.stops); ++t) {
      if (unit.stops[t] != kNotServing) ++units_at[{t, unit.stops[t]}];
    }
  }
  std::vector<Promise> stops;
  for (const auto& [at, units] : units_at) stops.push_back({at.second, at.first, units});
  return stops;
}

}  // namespace waystop
