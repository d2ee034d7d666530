// Problem and plan files. docs/files.md describes the formats. Readers throw InputError with the
// file's name, the key or row, and the cure.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "waystop/plan.h"
#include "waystop/problem.h"
#include "waystop/solve.h"

namespace waystop {

struct Input {
  Problem problem;                    ///< Valid.
  Model model;                        ///< The project's `[model]` settings, or the defaults.
  std::vector<std::string> notes;     ///< How the files were understood.
  std::vector<std::string> warnings;  ///< What looks wrong, or was left out.
};

/// Reads a problem file, a project folder, or that folder's `problem.toml`.
Input read_input(const std::filesystem::path& path);

/// Reads the units of a plan file. `evaluate` checks that they can be driven.
Plan read_plan(const std::filesystem::path& path, const Problem& problem);

/// The text of a problem file.
std::string to_json(const Problem& problem);
/// The text of a plan file.
std::string to_json(const Problem& problem, const Solution& solution);
std::string to_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation);

}  // namespace waystop
