// Slow, plain ways to the answers.
#pragma once

#include <optional>
#include <span>

#include "waystop/waystop.h"

namespace waystop::testing {

/// The second stage as a linear program.
double serve_by_lp(const Problem& problem, std::span<const int> layout,
                   std::span<const double> demand);

/// The best plan, by pricing every fleet of every route. None if no plan obeys the rules.
std::optional<Plan> best_by_enumeration(const Problem& problem, const Model& model);

}  // namespace waystop::testing
