#pragma once

#include <string>

#include "waystop/plan.h"

namespace waystop {

/// One row for each unit and period, as a spreadsheet opens it: UTF-8 with a byte-order mark, and
/// with an apostrophe before any text that would otherwise run as a formula.
std::string schedule_csv(const Problem& problem, const Plan& plan);

}  // namespace waystop
