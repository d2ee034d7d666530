// A first plan, by iterated local search. One unit at a time takes its best route given the others,
// which is a longest path over periods and sites. A kick replaces a few units at random.
//
// Routes are chosen under fixed weights on each period's outcomes, so that periods separate. The
// weights follow the worst cases of the plans that are priced. It yields plans, and never a bound.
#pragma once

#include <functional>

#include "risk/evaluator.h"

namespace waystop::paper {

/// Calls `on_better` with each plan that beats the last, and its exact value. Throws Stopped.
void search_locally(Evaluator& evaluator, int most_units, const Stop& stop,
                    const std::function<void(const Plan&, const Evaluation&)>& on_better);

}  // namespace waystop::paper
