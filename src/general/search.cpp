#include "general/search.h"

#include "export/formulation.h"
#include "general/exact_tree.h"
#include "general/feasibility.h"
#include "general/fleet_bound.h"
#include "general/parked_fleet.h"
#include "general/tuning.h"
#include "model/limits.h"
#include "solve/debug_solution.h"
#include "solve/heuristics/tidy.h"
#include "solve/tally.h"
#include "solve/tuning.h"
#include "support/parallel.h"

namespace waystop::general {
namespace {

/// A finished tree may leave this gap by rounding. More means that the engine failed.
constexpr double kRoundingGap = 1e-6;
constexpr double kGraceSeconds = 5;

class Search {
 public:
  Search(const Ground& ground, const SolveOptions& options, Effort effort)
      : ground_(ground),
        instance_(ground.instance),
        options_(options),
        effort_(effort),
        evaluator_(instance_),
        incumbent_(evaluator_, std::max(options.gap, kLeastGap), [this] { report(); }),
        weights_(evaluator_.demand().nominal()) {}

  Solution run(const Plan& first) {
    const Stop& stop = ground_.stop;
    if (options_.debug_plan)
      debug_objective_ = evaluator_.assess(*options_.debug_plan, Stop()).evaluation.objective();
    incumbent_.offer(first, Stop());
    Status status = Status::kOptimal;
    try {
      offer_start();
      if (!proven()) status = close_gap();
    } catch (const Stopped&) {
      status = stop.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
    }
    incumbent_.reassign(tidied(instance_, incumbent_.plan()));
    return {.status = status,
            .plan = incumbent_.plan(),
            .evaluation = incumbent_.evaluation(),
            .lower_bound = bound(),
            .seconds = stop.elapsed(),
            .statistics = tally_.statistics()};
  }

 private:
  [[nodiscard]] double bound() const { return std::min(bound_, incumbent_.objective()); }
  [[nodiscard]] bool proven() const { return bound_ >= incumbent_.cutoff(); }
  [[nodiscard]] double cache_bytes() const {
    return std::min(tuning::kMostCacheBytes, options_.memory_limit / 8);
  }
  [[nodiscard]] double tree_bytes() const {
    return options_.memory_limit < kInfinity ? 0.7 * options_.memory_limit
                                             : tuning::kUsualTreeBytes;
  }

  /// No more than the plan in hand could pay for.
  [[nodiscard]] int most_units() const {
    const double cheapest = std::ranges::min(instance_.types, {}, &UnitType::unit_cost).unit_cost;
    const double affordable = cheapest > 0 ? incumbent_.objective() / cheapest + 1 : kInfinity;
    return static_cast<int>(
        std::min({affordable, 1.0 * instance_.domain.max_units, 1.0 * kMaxUnits}));
  }

  void offer_start() {
    const std::optional<Plan> plan =
        options_.start ? fitted(instance_, *options_.start) : std::nullopt;
    if (!plan || !instance_.admits(*plan)) return;
    incumbent_.offer(*plan, ground_.stop.interrupted() ? Stop(1, nullptr) : ground_.stop);
  }

  Status close_gap() {
    const double columns = route_program_size(ground_) + DemandProgram::size_for(instance_);
    large_ = columns > tuning::kLargeProgram;
    large_ ? guess_plan() : build_plan();
    if (columns > tuning::kSmallProgram) {
      raise_bound(columns);
      if (effort_ == Effort::kPlansOnly) return Status::kOptimal;
      explore_until(std::min(columns / tuning::kColumnsForAFailure, tuning::kMostFailures),
                    kInfinity);
    }
    if (proven()) return Status::kOptimal;
    return columns * ExactTree::kBytesForAColumn > tree_bytes() ? Status::kMemoryLimit
                                                                : search_tree();
  }

  /// Under an adaptive model, each run of the route search meets the worst cases of those before.
  RouteSearch& routes() {
    if (!routes_ || evaluator_.demand().adaptive())
      routes_.emplace(ground_, scenarios_of(evaluator_.demand(), weights_), cache_bytes(), ++runs_);
    return *routes_;
  }

  /// False if it had none.
  bool offer_best(RouteSearch& search) {
    const std::optional<Plan> plan = search.take_best();
    if (!plan) return false;
    const Assessment priced = incumbent_.offer(*plan, ground_.stop);
    weights_ = towards(weights_, priced.worst_weights, tuning::kWeightStep);
    return true;
  }

  void guess_plan() {
    const Tally::Timer timer(tally_, Tally::kHeuristics);
    RouteSearch& search = routes();
    search.start_from(incumbent_.plan());
    search.extend(parked_fleet(ground_, options_.memory_limit));
    offer_best(search);
  }

  void build_plan() {
    const Tally::Timer timer(tally_, Tally::kHeuristics);
    for (int pass = 0; pass < 2; ++pass) {
      RouteSearch& search = routes();
      search.start_from(incumbent_.plan());
      search.descend();
      for (int added = 0, next = 1; search.grow(); ++added) {
        if (added + 1 < next) continue;
        offer_best(search);
        next += 1 + added / 4;
      }
      search.reshape();
      offer_best(search);
    }
  }

  /// One round from the best plan. True if it found a better.
  bool explore() {
    const Tally::Timer timer(tally_, Tally::kHeuristics);
    const double before = incumbent_.objective();
    RouteSearch& search = routes();
    search.start_from(incumbent_.plan());
    if (++rounds_ % tuning::kRoundsForAFleetChange == 0 && !search.grow()) search.reshape();
    search.explore();
    offer_best(search);
    return incumbent_.objective() < before * (1 - 1e-9);
  }

  void follow(const Guide& guide, int rounds) {
    const Tally::Timer timer(tally_, Tally::kHeuristics);
    RouteSearch& search = routes();
    search.follow(guide);
    // Pricing is slow here, so a rounding that keeps the rows is taken as it is.
    if (large_ && offer_best(search)) return;
    search.descend();
    for (int round = 0; round < rounds; ++round) search.explore();
    offer_best(search);
  }

  /// False if it left off, since only plans are wanted.
  bool ascend(FleetBound& fleets) {
    while (!proven() && !fleets.exhausted()) {
      const int depth = fleets.depth();
      if (effort_ == Effort::kPlansOnly && depth >= tuning::kDepthForPlans) return false;
      tally_.dual_iterations += fleets.raise();
      note_bound(fleets.bound());
      const FleetMix& mix = fleets.guide().mix;
      const bool lowest = mix == fleets.lowest();
      if (depth > 0 && (lowest || depth > 2) && fleets.bound_at(mix) < incumbent_.cutoff())
        follow(fleets.guide(), instance_.window == 1 ? depth / 2 : 0);
    }
    return true;
  }

  void split_windows(FleetBound& fleets, double gap, Effort effort) {
    while (ascend(fleets) && !proven()) {
      if (!windows_split(instance_, evaluator_.demand(), fleets.lowest().front())) return;
      const Tally::Timer timer(tally_, Tally::kPricing);
      if (!fleets.split_windows(gap, effort, options_.memory_limit)) return;
      note_bound(fleets.bound());
      if (!proven()) follow(fleets.guide(), 0);
    }
  }

  void raise_bound(double columns) {
    const Tally::Timer timer(tally_, Tally::kLagrangianDual);
    FleetBound fleets(ground_, most_units(), cache_bytes());
    const int passes = evaluator_.demand().adaptive() ? tuning::kAdaptivePasses : 1;
    for (int pass = 0; pass < passes && !proven(); ++pass) {
      fleets.restart(scenarios_of(evaluator_.demand(), weights_), incumbent_.plan(),
                     incumbent_.objective());
      if (!ascend(fleets)) return;
    }
    if (columns < tuning::kProgramWorthSplitting || effort_ == Effort::kPlansOnly) return;
    if (instance_.window > 1 || large_) {  // Such windows take long to prove, so plans come first.
      split_windows(fleets, tuning::kFirstWindowGap, Effort::kPlansOnly);
      explore_until(tuning::kFailuresBetweenSplits, kInfinity);
    }
    for (const double gap : tuning::kWindowGaps) {
      split_windows(fleets, gap, Effort::kProof);
      explore_until(tuning::kFailuresBetweenSplits, tuning::kRoundsBetweenSplits);
    }
  }

  void explore_until(double most_failures, double most_rounds) {
    for (int round = 0, failures = 0; round < most_rounds && failures < most_failures && !proven();
         ++round)
      failures = explore() ? 0 : failures + 1;
  }

  Status search_tree() {
    const Tally::Timer timer(tally_, Tally::kMaster);
    ExactTree tree(ground_, evaluator_.demand(), incumbent_, most_units());
    for (int steps = 1, next_round = tuning::kStepsBetweenRounds; !tree.finished() && !proven();
         ++steps) {
      if (effort_ == Effort::kPlansOnly && steps > tuning::kStepsForPlans) return Status::kOptimal;
      if (effort_ == Effort::kBriefProof && steps > waystop::tuning::kBriefSteps)
        return Status::kTimeLimit;
      if (tree.bytes() > tree_bytes()) return Status::kMemoryLimit;
      if (tree.step()) ++tally_.nodes;
      note_bound(tree.bound());
      if (steps == next_round) next_round += explore() ? tuning::kStepsBetweenRounds : steps / 2;
    }
    if (effort_ != Effort::kBriefProof && bound_ < incumbent_.cutoff() * (1 - kRoundingGap))
      throw std::runtime_error(
          "the linear programs were too badly scaled to solve; bring the costs nearer each other");
    return Status::kOptimal;
  }

  void note_bound(double bound) {
    bound_ = std::max(bound_, bound);
    if (debug_objective_)
      DebugSolution::check_below(this->bound(), *debug_objective_, "the general method");
    report();
  }

  void report() {
    const double objective = incumbent_.objective();
    if (objective == reported_.objective && bound() == reported_.lower_bound) return;
    if (options_.on_plan && objective != reported_.objective) options_.on_plan(incumbent_.plan());
    reported_ = {ground_.stop.elapsed(), length(incumbent_.plan().units), objective, bound(),
                 objective > 0 ? (objective - bound()) / objective : 0};
    tally_.record(reported_);
    if (options_.on_progress) options_.on_progress(reported_);
  }

  const Ground& ground_;
  const Instance& instance_;
  const SolveOptions& options_;
  Effort effort_;
  Tally tally_;
  Evaluator evaluator_;
  Incumbent incumbent_;
  Weights weights_;
  std::optional<RouteSearch> routes_;
  bool large_ = false;
  int runs_ = 0;
  int rounds_ = 0;
  double bound_ = 0;
  std::optional<double> debug_objective_;
  Progress reported_;
};

/// The plan that asks least, so that the search has something to improve on.
std::optional<Plan> first_plan(const Ground& ground, const SolveOptions& options) {
  std::optional<Plan> idle = fitted(ground.instance, {});
  if (!idle || ground.instance.admits(*idle)) return idle;
  try {
    return feasible_plan(ground, options.start.value_or(Plan()));
  } catch (const Stopped&) {
    throw Undecided(
        "no plan was found in time that obeys every rule, though there may be one; allow more "
        "time or more units, give one as --first-plan, or ease the visits, the cover or the "
        "changes");
  }
}

}  // namespace

Stop with_grace(const Stop& stop, const SolveOptions& options) {
  return stop.seconds_left() > kGraceSeconds || stop.interrupted()
             ? stop
             : Stop(kGraceSeconds, options.interrupt);
}

std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort) {
  require_formulable(instance, "the solver");
  std::optional<Solution> solution;
  with_threads(options.threads, [&] {
    const Network network(instance, Stop());
    const QuotaRows rows(instance);
    const Stop patient = with_grace(stop, options);
    const std::optional<Plan> first = first_plan({instance, network, rows, patient}, options);
    const Ground ground{instance, network, rows, stop};
    if (first) solution = Search(ground, options, effort).run(*first);
  });
  return solution;
}

bool may_have_plan(const Instance& instance, const Stop& stop) {
  try {
    const Network network(instance, stop);
    const QuotaRows rows(instance);
    return feasible_plan({instance, network, rows, stop}, {}).has_value();
  } catch (const Stopped&) {
    return true;
  }
}

}  // namespace waystop::general
