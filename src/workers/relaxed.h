// "relaxed" is branch and price without the rules that tie periods together. Its bounds hold for
// the whole problem, to which it offers those plans that happen to obey the rules.
//
// If its best plan is over the budget, it starts again for one fleet size at a time, with a
// multiplier mu on the budget B. No such plan within the budget costs less than
//
//   min (objective + mu money) - mu B.
//
// The next mu is the slope between the nearest plans over the budget and within it (Aneja and
// Nair).
#pragma once

#include "search/worker.h"

namespace waystop {

/// Adds "branch-and-price" where it applies, or else "relaxed" where that does.
void add_branch_and_price(Incumbent& incumbent, const Stop& stop, Effort effort, Workers& workers);

}  // namespace waystop
