#pragma once

#include "input/init/discover.h"

namespace waystop {

/// Writes a `problem.toml` for the files in `folder`, with a calendar that suits the log and
/// placeholder costs that suit its demand, and returns its path. Where the files leave something
/// open, it still writes one, in which to settle that. If that is a choice between files or
/// columns, it then throws InputError. It replaces only such a file, and only if nobody has edited
/// it.
std::filesystem::path init_project(const std::filesystem::path& folder, const FileHints& hints);

}  // namespace waystop
