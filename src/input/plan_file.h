#pragma once

#include <filesystem>

#include "input/document.h"
#include "waystop/plan.h"

namespace waystop {

Plan read_plan(const Node& root, const Problem& problem);

/// The model that waystop chose for the plan in this file. None for any other plan.
std::optional<Model> read_chosen_model(const std::filesystem::path& path);
std::optional<Model> read_chosen_model(const Node& root);

}  // namespace waystop
