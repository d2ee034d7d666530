#pragma once

#include <filesystem>

#include "waystop/files.h"

namespace waystop {

/// Reads `problem.toml` and the files that it names.
Input read_project(const std::filesystem::path& path);

}  // namespace waystop
