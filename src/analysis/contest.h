#pragma once

#include "analysis/backtest.h"

namespace waystop {

struct Choice {
  Model model;                ///< With nothing left open.
  std::string reason;         ///< A sentence. Empty if there was nothing to choose.
  std::optional<Plan> start;  ///< A plan that this model made for most of the history.
  bool hurried = false;       ///< Time cut the backtest short.
};

/// A backtest in which the favourite stands unless a rival is clearly cheaper.
struct Contest {
  /// `fallback` stands if there is no time to try even two.
  [[nodiscard]] Choice hold(const Problem& problem, const RunOptions& run, Choice fallback) const;

  Model model;                       ///< Its CVaR and its use of history hold for all.
  std::vector<Approach> approaches;  ///< In the order in which to try them.
  int favourite = 0;                 ///< The first or the second.
  int folds = kUsualFolds;
  bool drifting = false;
  std::function<std::string(const Model&)> name;  ///< For the reason.
};

}  // namespace waystop
