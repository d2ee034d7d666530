// The grammar of opening hours.
#pragma once

#include "input/cells/hours.h"

namespace waystop {

/// "Mon-Fri 9-12, 2-5", or "closed on Sundays".
struct HoursRule {
  bool open = true;
  std::optional<Days> days;      ///< None for every day.
  std::vector<HoursWord> hours;  ///< None for the whole day.
};

/// Throws InputError where the words could be grouped in two ways.
std::vector<HoursRule> group_hours(std::vector<HoursWord> words);

}  // namespace waystop
