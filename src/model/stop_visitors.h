#pragma once

#include "waystop/plan.h"

namespace waystop {

/// By site: the mean demand over a horizon of the customers whose nearest stop in `plan` it is.
std::vector<double> visitors_by_stop(const Problem& problem, const Plan& plan);

/// Makes `today` the plan in use, whose stops weigh as much as their visitors.
void weigh_stops_of(const Plan& today, Problem& problem);

}  // namespace waystop
