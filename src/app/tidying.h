// Among equally good timetables, one that a manager would write.
//
// Where time is to spare, a search leaves a van standing for longer than anyone needs, and starts a
// stop at any time within the tolerance. So stays are cut back towards what their visitors need, or
// to today's length, and stops go back to today's hours. A change is kept only if it breaks no
// rule, and the exact objective and the people served are no worse.
#pragma once

#include "support/stop.h"
#include "waystop/files.h"

namespace waystop::app {

/// Whether its plans are regular timetables by the clock.
bool can_be_tidied(const Input& input);

/// `today` may have no units. At `stop` it keeps what it has done.
void tidy(const Input& input, const Plan& today, int threads, const Stop& stop, Solution& solution);

}  // namespace waystop::app
