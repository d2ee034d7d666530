// The settings that a sweep can vary.
#pragma once

#include <string_view>

#include "waystop/plan.h"

namespace waystop {

inline constexpr std::string_view kMaxChanges = "max_changes";

/// `setting` is as in `Axis`. Throws InputError if there is none such, or `value` is not of its
/// kind.
void change_setting(Problem& problem, Model& model, const std::string& setting, double value);

}  // namespace waystop
