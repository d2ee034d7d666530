#pragma once

#include <filesystem>

#include "waystop/plan.h"

namespace waystop {

/// The model that waystop chose for the plan in this file. None for any other plan.
std::optional<Model> read_chosen_model(const std::filesystem::path& path);

}  // namespace waystop
