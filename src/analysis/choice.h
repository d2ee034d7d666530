#pragma once

#include "waystop/plan.h"
#include "waystop/run.h"

namespace waystop {

/// The most of a time limit that choosing may take.
inline constexpr double kShareForChoosing = 0.4;

struct Choice {
  Model model;                ///< With nothing left open.
  std::string reason;         ///< A sentence. Empty if there was nothing to choose.
  std::optional<Plan> start;  ///< A plan that this model made for most of the history.
  bool hurried = false;       ///< Time cut the backtest short.
};

/// Whether `model` leaves something open, and there is enough history to test it on.
bool needs_backtest(const Problem& problem, const Model& model);

/// What stands where `model` leaves something open, and no test settles it. `why` is a clause.
Choice default_choice(const Problem& problem, const Model& model, std::string_view why);

/// Settles the name or the radius that `model` leaves open, by a backtest. `problem` must be valid.
Choice choose_model(const Problem& problem, const Model& model, const RunOptions& run);

}  // namespace waystop
