// Idle units break no rule, so a problem has a plan exactly when its promised stops can be kept.
#pragma once

#include "waystop/plan.h"

namespace waystop {

/// A plan that keeps the promised stops and breaks no other rule, bar the least fleet size. Throws
/// InfeasibleError, naming rules that clash and of which none is needless, if there is none.
Plan plan_for_promises(const Problem& problem);

}  // namespace waystop
