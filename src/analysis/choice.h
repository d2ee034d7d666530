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
  bool hurried = false;       ///< The backtest was stopped before its end.
};

/// Settles the name or the radius that `model` leaves open, by a backtest. `problem` must be valid.
Choice choose_model(const Problem& problem, const Model& model, const RunOptions& run);

}  // namespace waystop
