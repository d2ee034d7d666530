// The parts of `validate` that concern no rule. Each throws InputError, naming the key.
#pragma once

#include "waystop/problem.h"

namespace waystop {

void validate_places_and_costs(const Problem& problem);
void validate_demand(const Problem& problem);

}  // namespace waystop
