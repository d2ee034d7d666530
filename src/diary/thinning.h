#pragma once

#include "waystop/files.h"

namespace waystop {

struct ThinnerTimetable {
  std::string name;
  Plan plan;
};

/// The obvious ways to need fewer units, in which no stop changes its time. A day's route that
/// comes in both halves of the horizon keeps just one of its two dates: all such routes, or only
/// the quietest, as few as free one unit. There are none if that frees no unit.
std::vector<ThinnerTimetable> thinner_timetables(const Input& input, const Plan& today);

}  // namespace waystop
