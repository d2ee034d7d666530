#include "rules/rule.h"

namespace waystop {

std::string Inspection::stop(const Unit& unit, int t) const {
  return site(unit.stops[t]) + " in period " + period(t);
}

std::string Inspection::occupancy(int t, int j) const {
  return fmt::format("site {} has {} in period {}", site(j), counted(counts[t][j], "unit"),
                     period(t));
}

std::string Inspection::move_needs(int from, int to) const {
  const double time = instance.travel.time(from, to);
  if (time == kInfinity) return "there is no route";
  return fmt::format("the move needs {:.4g} period{} of travel", time, time == 1 ? "" : "s");
}

}  // namespace waystop
