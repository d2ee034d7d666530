// How a plan differs from the one in use, and what each difference buys.
#pragma once

#include "waystop/plan.h"
#include "waystop/run.h"

namespace waystop {

/// A stretch of one unit's route that differs, and can be adopted without the others.
struct Change {
  enum class Kind { kStops, kUnitAdded, kUnitDropped };

  Kind kind = Kind::kStops;
  std::string unit;  ///< Its id in the current plan, unless it is added.
  int first_period = 0;
  std::vector<int> before;  ///< From that period on, as in `Unit::stops`.
  std::vector<int> after;

  // Each is none if time ran out, or the routes so far could not be driven.
  std::optional<double> saves;        ///< Once the changes listed before it are made.
  std::optional<double> serves_more;  ///< Likewise, in demand over a horizon.
  std::optional<double> saves_alone;  ///< As the only change to the current plan.
  std::optional<double>
      saves_money;  ///< The part of `saves` that is money. That is of the objective.
};

/// What turns `current` into `plan`, with the change that saves most on its own first. The `saves`
/// add up to the difference in cost. A change alone may break a rule that all of them together
/// keep, and so may `current`. Throws InputError if either plan cannot be driven.
WAYSTOP_API std::vector<Change> changes(const Problem& problem, const Plan& current,
                                        const Plan& plan, const Model& model = {},
                                        const RunOptions& run = {});

/// What becomes of one stop, as its visitors feel it. `MoveLimits` says when a stop has moved.
struct StopChange {
  /// A stop that is thinned is kept, but made less often.
  enum class Kind { kDropped, kMoved, kThinned, kNew, kKept };

  Kind kind = Kind::kKept;
  int site = 0;
  /// Over a horizon: the demand to which it is the nearest stop, today or if it is new.
  double visitors = 0;
  std::optional<int> nearest;   ///< The nearest other site that the plan serves.
  double nearest_distance = 0;  ///< From the customer that is nearest to `site`.
  bool is_rarer = false;        ///< It has fewer visits than today, whether it is thinned or moved.
};

/// One for each site that either plan serves: by kind, and then with the most visitors first.
WAYSTOP_API std::vector<StopChange> stop_changes(const Problem& problem, const Plan& current,
                                                 const Plan& plan);

}  // namespace waystop
