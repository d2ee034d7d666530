// The unit of a study: one simulated problem, solved once on one thread, and its plan scored.
#pragma once

#include "support/json_writer.h"
#include "waystop/generate.h"
#include "waystop/score.h"
#include "waystop/solve.h"

namespace waystop {

struct Trial {
  Recipe recipe;
  Model model;
  std::optional<PaperOptions> paper;
  /// Gives the problem a set of units, as the paper's has: two more than peak demand needs.
  bool limit_fleet = false;
  double gap = 0;
  double seconds = 0;
  std::vector<Simulation> tests;  ///< Fresh demand to score the plan on.
  bool map = false;               ///< Keeps what a map of the plan needs.
};

/// Equal for equal trials, so it both names a saved result and is the task for a worker.
std::string as_task(const Trial& trial);

/// The result as JSON text, or nothing if it was interrupted.
std::string run_trial_task(std::string_view task, const std::atomic<bool>* interrupt);

}  // namespace waystop
