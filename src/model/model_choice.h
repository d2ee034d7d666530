#pragma once

#include <array>
#include <string_view>

#include "waystop/plan.h"

namespace waystop {

std::string_view to_string(ModelName name);

/// Throws InputError, listing the names, if `text` is not one.
ModelName parse_model_name(std::string_view text);

/// `model` with its name decided. Throws InputError if it makes no sense for `problem`.
Model resolve(const Problem& problem, Model model);

}  // namespace waystop
