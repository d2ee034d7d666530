#include "model/stays.h"

#include <map>
#include <set>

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

Plan with_distinct_ids(Plan plan) {
  std::set<std::string> ids;
  for (const Unit& unit : plan.units) ids.insert(unit.id);
  if (ids.size() == plan.units.size() && !ids.contains("")) return plan;
  for (std::size_t at = 0; at < plan.units.size(); ++at) plan.units[at].id = std::to_string(at + 1);
  return plan;
}

}  // namespace waystop
