#pragma once

#include "input/assemble/fit.h"

namespace waystop {

Plan read_plan(const Node& root, const Problem& problem);

/// A plan file, a schedule or a published timetable. What had to be assumed is added to `said`.
/// Unless it is taken `as_is`, a timetable that cannot be driven is refused, with all that it
/// breaks.
PlanFile read_plan_file(const std::filesystem::path& path, const Input& input, bool as_is,
                        Input& said);

/// The rules that a plan breaks, with those that its file showed in place of their like.
std::vector<Fault> all_breaks(const Problem& problem, const Plan& plan, std::vector<Fault> of_file);

/// The model that waystop chose for the plan in this file. None for any other plan.
std::optional<Model> read_chosen_model(const std::filesystem::path& path);
std::optional<Model> read_chosen_model(const Node& root);

}  // namespace waystop
