// A diary as iCalendar files of repeating events.
//
// Each series is one event with a rule. A date on which it is not as usual is excluded, and the
// visit, if it is made at all, is an event of its own. An event is known by its stop and its turn
// there, so it keeps its id in a later plan, whatever becomes of its day, its time or its unit.
#pragma once

#include "diary/diary.h"

namespace waystop {

/// Each must have a visit that is not cancelled.
std::string calendar_of_unit(const Input& input, const Diary& diary, int unit);
std::string calendar_of_stop(const Input& input, const Diary& diary, int site);

}  // namespace waystop
