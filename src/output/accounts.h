// A plan's money, and apart from it its objective, line by line and for a horizon.
#pragma once

#include "waystop/money.h"
#include "waystop/plan.h"

namespace waystop {

using AccountLines = std::vector<std::pair<std::string, double>>;

/// Those parts that are not 0, and then the total.
AccountLines money_by_part(const Problem& problem, const Plan& plan, const Evaluation& evaluation);

/// The weights that count in it, and then the objective.
AccountLines objective_by_part(const Money& money, const Evaluation& evaluation);

}  // namespace waystop
