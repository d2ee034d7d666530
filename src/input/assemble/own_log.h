#pragma once

#include "input/audit/remarks.h"

namespace waystop {

/// For a log that the units kept while running `plan`: fills in the demand that they could not see.
/// `guess` is given each customer's demand where that is known, and gives the others theirs.
void complete_own_log(const Plan& plan, std::span<const double> profile, Problem& problem,
                      Remarks& remarks,
                      const std::function<void(std::span<const std::optional<double>>)>& guess);

}  // namespace waystop
