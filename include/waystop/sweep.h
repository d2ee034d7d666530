// What-ifs: the best plan at each value of one or two settings.
#pragma once

#include "waystop/calendar.h"
#include "waystop/money.h"
#include "waystop/solve.h"

namespace waystop {

struct Axis {
  /// units, capacity, unit_cost, access, unmet, moving, per_km, per_shift, radius, cvar_weight,
  /// budget, fairness, max_changes or max_moves; with a calendar, weeks (between visits) or days
  /// (worked in a week).
  /// For one type of unit, such as "units.van", "capacity.van" or "unit_cost.van".
  std::string setting;
  std::vector<double> values;
};

struct SweepOptions {
  Model model;  ///< What it leaves open is chosen once, for the problem as it stands.
  double gap = 1e-4;
  /// A time limit is shared among the plans. Without one, each gets ten seconds.
  RunOptions run;
  /// A plan in use, for varying `max_changes` or `max_moves`. Under such a limit, searches start
  /// from it.
  std::optional<Plan> current;
  Calendar calendar;  ///< For varying `weeks` or `days`.
  Money money;        ///< For the terms in which a budget is given, and the answer.
};

struct SweepPoint {
  std::vector<double> values;        ///< One for each axis.
  std::optional<Solution> solution;  ///< None where no plan obeys the rules.
};

struct Sweep {
  Status status = Status::kOptimal;
  std::vector<Axis> axes;
  std::vector<SweepPoint> points;  ///< Those that were finished. The last axis varies fastest.
  std::string choice;              ///< As `Solution::choice`.
  std::string answer;              ///< To the question asked, in a sentence.
  std::optional<int> answer_units;
  double seconds = 0;
  std::optional<Evaluation> today;  ///< Of `SweepOptions::current`, on a frontier.
  std::optional<int> answer_point;  ///< On a frontier, that of the budget in hand.
  Money money;                      ///< As in the options.
};

/// Varying `units`, of all types or of one, sets aside the problem's own limits on the fleet.
/// Throws InputError.
WAYSTOP_API Sweep sweep(const Problem& problem, const std::vector<Axis>& axes,
                        const SweepOptions& options = {});

/// What one unit more than `units` buys; by default, one more than the best plan has.
WAYSTOP_API Sweep one_more_unit(const Problem& problem, std::optional<int> units = {},
                                const SweepOptions& options = {});

/// The best service at so many budgets, `step` apart, around the one in hand: the problem's own, or
/// else what the plan in use or the best plan spends. By default a step is about a tenth of that.
WAYSTOP_API Sweep frontier(const Problem& problem, int points = 10, std::optional<double> step = {},
                           const SweepOptions& options = {});

/// The fewest units that can serve `share` of the demand. The answer says if that is not proven.
WAYSTOP_API Sweep smallest_fleet(const Problem& problem, double share,
                                 const SweepOptions& options = {});

}  // namespace waystop
