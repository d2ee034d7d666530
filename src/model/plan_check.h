#pragma once

#include "waystop/plan.h"

namespace waystop {

/// Throws InputError, naming the unit or site and the periods, unless `plan` obeys every rule.
void check_plan(const Problem& problem, const Plan& plan);

/// The fleet and moving costs of a plan that passed the check. They do not depend on demand.
CostParts first_stage_cost(const Problem& problem, const Plan& plan);

}  // namespace waystop
