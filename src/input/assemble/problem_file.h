#pragma once

#include <filesystem>

#include "input/formats/document.h"
#include "waystop/problem.h"

namespace waystop {

/// Not yet validated.
Problem read_problem(const Node& root);

/// A valid problem. Errors name the key but not the file.
Problem read_problem_file(const std::filesystem::path& path);

}  // namespace waystop
