#pragma once

#include <string>
#include <vector>

#include "waystop/problem.h"

namespace waystop {

/// What looks wrong in a valid problem, a sentence each.
std::vector<std::string> doubts_about(const Problem& problem);

}  // namespace waystop
