#pragma once

#include <filesystem>

#include "waystop/problem.h"

namespace waystop {

/// A valid problem. Errors name the key but not the file.
Problem read_problem_file(const std::filesystem::path& path);

}  // namespace waystop
