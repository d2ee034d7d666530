// The bound cuts the horizon into legs, each within one shift and one window: usually, the days.
// Where a cut is not the end of a shift, a unit may cross it to any site for nothing, which is a
// relaxation. Legs that are alike are priced once.
#pragma once

#include "instance/travel_tables.h"

namespace waystop::rounds {

struct Leg {
  Span span;
  int window = 0;
  bool from_home = false;
  bool to_home = false;
  std::vector<Span> copies;  ///< The legs that it stands for, itself among them.
};

std::vector<Leg> distinct_legs(const TravelTables& tables);

}  // namespace waystop::rounds
