// The paper's experiments. docs/paper.md describes them.
#pragma once

#include "waystop/engine.h"
#include "waystop/report.h"

namespace waystop {

struct StudyOptions {
  enum class Size {
    kQuick,  ///< Minutes in all.
    kPaper,  ///< As published: up to an hour for each solve.
  };

  /// By name, such as "radius". With none, all of them.
  std::vector<std::string> experiments;
  Size size = Size::kQuick;
  std::optional<int> replications;    ///< In place of each experiment's own number.
  std::optional<double> solve_limit;  ///< Seconds for one solve, in place of the size's own.
  RunOptions run;
  Engine engine = Engine::kAuto;  ///< For the trials of the paper's method.
};

struct Study {
  Status status = Status::kOptimal;
  int trials = 0;       ///< Distinct solves that the experiments need.
  int finished = 0;     ///< Of those, in this run or before.
  int resumed = 0;      ///< Of those, before.
  std::string summary;  ///< For a person to read.
  ResultFiles files;    ///< As saved.
};

/// Saves each trial in `folder` as it finishes, and skips those that are there. It ends by saving
/// the tables and the report, even when it was stopped. Throws InputError.
WAYSTOP_API Study study(const std::filesystem::path& folder, const StudyOptions& options = {});

}  // namespace waystop
