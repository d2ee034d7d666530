#pragma once

#include "cli/commands.h"
#include "waystop/generate.h"
#include "waystop/study.h"

namespace waystop::cli {

/// None for the exact method.
std::optional<PaperOptions> method_from_flags(const Arguments& arguments);
Recipe recipe_from_flags(const Arguments& arguments);
StudyOptions study_from_flags(const Arguments& arguments, RunOptions run);

}  // namespace waystop::cli
