#pragma once

#include "cli/commands.h"
#include "waystop/files.h"

namespace waystop::cli {

/// The flags, over the project's own settings. It may leave the name or the radius to be chosen.
Model model_from_flags(const Arguments& arguments, const Problem& problem, Model model);
/// The same, for a command that chooses nothing.
Model fixed_model(const Arguments& arguments, const Problem& problem, const Model& model);

}  // namespace waystop::cli
