#pragma once

#include <atomic>
#include <functional>
#include <limits>
#include <optional>

#include "waystop/engine.h"
#include "waystop/plan.h"
#include "waystop/problem.h"
#include "waystop/run.h"
#include "waystop/statistics.h"

namespace waystop {

/// The published method's switches. See docs/paper.md.
struct PaperOptions {
  bool period_cuts = true;   ///< One cut for each period, in place of one in all.
  bool lower_bounds = true;  ///< On each period's estimate.
  bool order_units = true;   ///< Units are used in order.
  bool order_sites = true;   ///< Units are ordered by their first site.
  bool mccormick = false;    ///< Relaxes the subproblem, which then overstates the worst case.
  // These three aids are waystop's own.
  bool strong_cuts = false;    ///< No unit serves more of a customer than its demand.
  bool relaxed_phase = false;  ///< Cuts are first gathered on the master's linear relaxation.
  bool local_search = false;   ///< Finds a first plan, whose cost then cuts off the master.
  Engine engine = Engine::kAuto;

  bool operator==(const PaperOptions&) const = default;
};

struct PaperRun {
  int iterations = 0;  ///< Master programs solved, relaxed ones included.
  /// The method's own upper bound on the least cost, if it got so far as to have one.
  std::optional<double> upper_estimate;
  std::string engine;  ///< Such as "HiGHS 1.15.1".
};

struct SolveOptions {
  Model model;
  /// Stop once (objective - lower bound) / objective is at most this. Below 1e-9 counts as 1e-9.
  double gap = 1e-4;
  double time_limit = 60;  ///< Seconds.
  int threads = 0;         ///< 0 for all cores.
  /// Set it from any thread or a signal handler to stop with the best plan so far.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called on the calling thread whenever the plan or the bound improves. While the model is still
  /// open the figures are those of saa, so they may jump once if another is chosen.
  std::function<void(const Progress&)> on_progress;
  /// A plan to start from. Units are dropped or added to fit the fleet's limits, and stops that
  /// cannot be made are dropped. If it then breaks a rule, it is at most a hint.
  std::optional<Plan> start;
  /// For the backtest that chooses a model: see `RunOptions`.
  std::uint64_t seed = 1;
  std::function<void(const Steps&)> on_trial;
  /// Solves by the paper's method, in place of waystop's own.
  std::optional<PaperOptions> paper;
  /// For testing the solver: it throws std::logic_error at any step that wrongly excludes this
  /// plan. The search never uses it otherwise.
  std::optional<Plan> debug_plan;
  /// Bytes that the search may hold, beside the problem itself.
  double memory_limit = std::numeric_limits<double>::infinity();
  /// Asked after each `on_progress`. True stops the search, as `interrupt` does.
  std::function<bool(const Progress&)> stop_when;
  /// Called on the calling thread with each better plan. The
  /// paper's method never calls it.
  std::function<void(const Plan&)> on_plan;
  /// The name of one worker, to run it alone. docs/model.md lists them.
  std::string worker;
};

/// Under every status, `evaluation` is the exact value of `plan`, and no plan with any number of
/// units costs less than `lower_bound`.
struct Solution {
  Status status = Status::kOptimal;
  Plan plan;
  Evaluation evaluation;
  double lower_bound = 0;
  double seconds = 0;
  std::string choice;  ///< What model or radius was chosen, and why. Empty if both were given.
  std::optional<PaperRun> paper;
  Statistics statistics;

  [[nodiscard]] double objective() const { return evaluation.objective(); }
  [[nodiscard]] double gap() const {
    return objective() > 0 ? (objective() - lower_bound) / objective() : 0;
  }
  /// The gap as a share of the cost beyond `cost.fleet`, so that a dear fleet does not flatter it.
  [[nodiscard]] WAYSTOP_API double variable_gap() const;
};

/// If the search was cut short before it had a plan that serves anyone: a rough time limit for one.
WAYSTOP_API std::optional<double> seconds_needed(const Problem& problem, const Solution& solution);

/// Chooses the fleet and its routes. Throws InputError or InfeasibleError.
WAYSTOP_API Solution solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace waystop
