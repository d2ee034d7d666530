// The computing behind a plan's report.
#pragma once

#include "report/result_files.h"

namespace waystop::app {

/// None for none.
std::optional<PricedPlan> price(const Problem& problem, const std::optional<Plan>& plan,
                                const Model& model, int threads);

/// Scores `plan` by calling `scorer` with the problem as `model` adjusts it, after all other work.
Breakdown break_down(const Problem& problem, const Plan& plan, const Model& model, int threads,
                     const std::function<Score(const Problem&)>& scorer);
/// On every sample of the problem's own.
Breakdown break_down(const Problem& problem, const Plan& plan, const Model& model, int threads);

/// A generous guess at how long that takes, with the making of its files.
double seconds_to_break_down(const Problem& problem);

}  // namespace waystop::app
