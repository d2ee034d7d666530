// What the paper's formulation can express.
#pragma once

#include "waystop/plan.h"

namespace waystop::paper {

/// Throws InputError, naming the key, if the problem has a rule that the paper does not model.
void check_scope(const Problem& problem);

/// The paper has a given set of units. This many lose no plan that costs less than `known_cost`.
/// Throws InputError if the program would then be too large.
int units_to_model(const Problem& problem, const Model& model, double known_cost);

/// The units that can hold the highest demand of any period.
int units_for_peak(const Problem& problem);

}  // namespace waystop::paper
