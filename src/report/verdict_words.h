// What a plan achieves, and how near the best it is, in a manager's terms. The summary, the report
// and the workspace all take these sentences from here.
#pragma once

#include "report/result_files.h"

namespace waystop {

/// "2 vans cost €171,600 a year and serve 78.4% of demand".
std::string headline_of(const Input& input, const Plan& plan, const Evaluation& evaluation);

/// "No plan within this budget serves more than 12 more a year." With `has_budget` there is one
/// whatever the problem says.
std::string proof_in_words(const Input& input, const Evaluation& evaluation, double lower_bound,
                           bool has_budget = false);

/// Whether the objective is more than a plain count of the unserved.
bool has_weights(const Problem& problem);

/// "serves 95%". The problem must have a standard.
std::string standard_asked(const Input& input);

/// Whether the plan meets the problem's standard. Empty if there is none.
std::string standard_in_words(const Input& input, const Equity& equity);

/// What fairness gained and cost. Empty unless a plan for the most people was made too.
std::string fairness_in_words(const Input& input, const Breakdown& breakdown);

/// So many periods of working time: "20 minutes", or with no clock "4 periods".
std::string lasting(const Input& input, long long periods);

/// "within 15 minutes", or "within reach" if no one distance says it.
std::string reach_in_words(const Input& input);

}  // namespace waystop
