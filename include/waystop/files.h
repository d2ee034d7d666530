// Problem and plan files. docs/files.md describes the formats. Readers throw InputError with the
// file's name, the key or row, and the cure.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "waystop/compare.h"
#include "waystop/plan.h"
#include "waystop/problem.h"
#include "waystop/solve.h"
#include "waystop/sweep.h"

namespace waystop {

struct Input {
  Problem problem;                    ///< Valid.
  Model model;                        ///< The project's `[model]` settings, or the defaults.
  std::vector<std::string> notes;     ///< How the files were understood.
  std::vector<std::string> warnings;  ///< What looks wrong, or was left out.
};

/// Reads a problem file, a project folder, or that folder's `problem.toml`.
Input read_input(const std::filesystem::path& path);

/// `problem` with other samples: those of a project or problem file with the same periods, or of a
/// log, which is read by the settings of the project at `source`.
Input read_history(const std::filesystem::path& path, const Problem& problem,
                   const std::filesystem::path& source = {});

/// Reads the units of a plan file or a schedule table. `evaluate` checks that they can be driven.
Plan read_plan(const std::filesystem::path& path, const Problem& problem);

/// The text of a problem file.
std::string to_json(const Problem& problem);
/// The text of a plan file.
std::string to_json(const Problem& problem, const Solution& solution);
std::string to_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation,
                    const Score* score = nullptr);
std::string to_json(const Comparison& comparison);
std::string to_json(const Problem& problem, const Sweep& sweep);

}  // namespace waystop
