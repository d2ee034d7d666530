// What the paper's formulation can express.
#pragma once

#include "instance/instance.h"

namespace waystop::paper {

/// Throws InputError, naming the rule, if the instance has one that the paper does not model.
void check_scope(const Instance& instance);

/// The paper's gamma, which is the same for every customer.
inline double unmet_cost(const Instance& instance) { return instance.service_costs.unmet.front(); }

/// The paper has a given set of units. This many lose no plan that costs less than `known_cost`.
/// Throws InputError if the program would then be too large.
int units_to_model(const Instance& instance, double known_cost);

/// The units that can hold the highest demand of any period.
int units_for_peak(const Instance& instance);

}  // namespace waystop::paper
