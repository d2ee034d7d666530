// The computing behind a plan's report.
#pragma once

#include "report/result_files.h"

namespace waystop::app {

/// Whatever rules it breaks. It must pass `check_priceable`.
PricedPlan price_as_is(const Problem& problem, const Plan& plan, std::vector<Fault> breaks,
                       const Model& model, int threads);

/// Lists the changes from `current`, if there is one, and prices them for ten seconds at most.
void trace_changes(const Problem& problem, std::optional<PricedPlan>& current, const Plan& plan,
                   RunOptions run);

/// Scores `plan` by calling `scorer` with the problem as `model` adjusts it, after all other work.
Breakdown break_down(const Input& input, const Plan& plan, const Model& model, int threads,
                     const std::function<Score(const Problem&)>& scorer);
/// On every sample of the problem's own.
Breakdown break_down(const Input& input, const Plan& plan, const Model& model, int threads);

/// Just its score and its places, for a result with no files.
Breakdown break_down_by_place(const Input& input, const Plan& plan, const Model& model,
                              int threads);

/// A generous guess at how long that takes, with or without the making of its files.
double seconds_to_break_down(const Problem& problem, bool with_files);

/// The most that `trace_changes` takes.
double seconds_to_trace(const Problem& problem);

}  // namespace waystop::app
