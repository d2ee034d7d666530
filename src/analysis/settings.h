// The settings that a sweep can vary.
#pragma once

#include <string_view>

#include "waystop/calendar.h"
#include "waystop/plan.h"

namespace waystop {

inline constexpr std::string_view kBudget = "budget";
inline constexpr std::string_view kMaxChanges = "max_changes";
inline constexpr std::string_view kMaxMoves = "max_moves";

/// `setting` is as in `Axis`. Throws InputError if there is none such, or `value` is not of its
/// kind.
void change_setting(Problem& problem, Model& model, const Calendar& calendar,
                    const std::string& setting, double value);

}  // namespace waystop
