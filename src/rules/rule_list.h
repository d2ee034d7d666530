#pragma once

#include <span>

#include "rules/rule.h"

namespace waystop {

/// In the order in which a clash names them.
std::span<const Rule* const> all_rules();

}  // namespace waystop
