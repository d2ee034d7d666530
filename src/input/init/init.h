#pragma once

#include "input/init/discover.h"

namespace waystop {

/// Writes a `problem.toml` for the files in `folder`, with a calendar that suits the log and
/// placeholder costs that suit its demand, and returns its path. Where the files leave something
/// open, it still writes one, in which to settle that. It never replaces one.
std::filesystem::path init_project(const std::filesystem::path& folder, const FileHints& hints);

}  // namespace waystop
