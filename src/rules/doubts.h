#pragma once

#include <vector>

#include "waystop/error.h"
#include "waystop/problem.h"

namespace waystop {

/// What looks wrong in a valid problem.
std::vector<Fault> doubts_about(const Problem& problem);

}  // namespace waystop
