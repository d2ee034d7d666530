// Backtests: plans are made on some horizons, and priced on others that they never saw.
#pragma once

#include "waystop/score.h"

namespace waystop {

struct CompareOptions {
  /// Its CVaR and its use of history hold for all. A name or radius narrows the models compared.
  Model model;
  std::optional<Plan> current;  ///< A plan in use, to set beside the others.
  /// Prove each plan within this gap. Without it, plans get the search but not the long proof.
  std::optional<double> gap;
  RunOptions run;
};

/// One way of planning. Its figures are means over the horizons scored.
struct Contender {
  std::string name;
  std::optional<Model> model;  ///< As for the whole history. None for a baseline.
  double units = 0;
  double promised = 0;  ///< The plans' objectives.
  Outcomes realised;
  double unserved_share = 0;
  double disappointment = 0;  ///< max(0, realised / promised - 1).
  double gap = 0;             ///< The widest that was proven for any of its plans.
  Outcomes extra;             ///< Its costs less those of the best contender.
  double money = 0;           ///< What its plans spend. The other figures are of the objective.

  [[nodiscard]] bool within_noise() const { return extra.mean() <= extra.margin(); }
};

struct Comparison {
  Status status = Status::kOptimal;
  bool in_time_order = false;  ///< Otherwise by cross-validation.
  int folds = 0;
  std::vector<int> horizons;          ///< The samples scored, in the order of each one's costs.
  std::vector<Contender> contenders;  ///< Those that were finished, the cheapest on average first.
  double seconds = 0;
};

/// Throws InputError with fewer than four samples, and InfeasibleError if no plan obeys the rules.
WAYSTOP_API Comparison compare(const Problem& problem, const CompareOptions& options = {});

}  // namespace waystop
