#pragma once

#include "support/json_writer.h"
#include "waystop/plan.h"

namespace waystop {

/// The keys of a plan file that hold the plan itself.
OrderedJson plan_fields(const Problem& problem, const Plan& plan);

}  // namespace waystop
