#include "rounds/search.h"

#include "rounds/bound/lower_bound.h"
#include "rounds/plans/fleets.h"
#include "rounds/plans/plan_search.h"
#include "rounds/tuning.h"
#include "solve/debug_solution.h"
#include "solve/tally.h"
#include "support/parallel.h"

namespace waystop::rounds {
namespace {

/// For pricing a plan once time is up.
constexpr double kSecondsOfGrace = 0.25;

class Search {
 public:
  Search(const Instance& instance, const SolveOptions& options, const Stop& stop, Effort effort)
      : instance_(instance),
        options_(options),
        stop_(stop),
        effort_(effort),
        evaluator_(instance),
        incumbent_(evaluator_, std::max(options.gap, kLeastGap), [this] { report(); }),
        terrain_(instance),
        plans_(terrain_, evaluator_.demand(), incumbent_, options.seed, stop) {}

  std::optional<Solution> run() {
    const std::optional<Plan> idle = with_allowed_fleet(instance_, {});
    if (!idle) return std::nullopt;
    if (instance_.admits(*idle)) incumbent_.offer(*idle, Stop());
    Status status = Status::kOptimal;
    try {
      improve(with_allowed_fleet(instance_, options_.start.value_or(Plan())).value());
    } catch (const Stopped&) {
      status = stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
      offer_latest();
      note_bound();
    }
    if (!has_plan()) return std::nullopt;
    return Solution{.status = status,
                    .plan = incumbent_.plan(),
                    .evaluation = incumbent_.evaluation(),
                    .lower_bound = bound(),
                    .seconds = stop_.elapsed(),
                    .statistics = tally_.statistics()};
  }

 private:
  [[nodiscard]] bool has_plan() const { return incumbent_.objective() < kInfinity; }
  [[nodiscard]] double bound() const { return std::min(bound_, incumbent_.objective()); }

  void improve(const Plan& start) {
    const Tally::Timer timer(tally_, Tally::kHeuristics);
    // The start is priced even after Ctrl-C, if that is quick, since there may be no other plan.
    if (options_.start && instance_.admits(start))
      incumbent_.offer(start, stop_.due() ? Stop(1, nullptr) : stop_);
    if (options_.debug_plan)
      debug_objective_ = evaluator_.assess(*options_.debug_plan, stop_).evaluation.objective();
    plans_.build(start);
    for (int slice = 0; bound_ < incumbent_.cutoff() && !has_done_enough(slice); ++slice) {
      if (has_plan() && effort_ == Effort::kProof) prepare_bound();
      parallel_for(1 + PlanSearch::kAnnealers, kInfinity, [&](int task) { advance(task); });
      note_bound();
      stop_.check();
      plans_.review();
    }
  }

  [[nodiscard]] bool has_done_enough(int slices) const {
    if (!has_plan()) return slices >= tuning::kSlicesForFirstPlan;
    return effort_ == Effort::kPlansOnly && slices >= tuning::kSlicesForPlans;
  }

  void prepare_bound() {
    if (!lower_)
      lower_.emplace(terrain_, evaluator_.demand(), incumbent_, options_.memory_limit, stop_);
    lower_->prepare(plans_.weights());
  }

  void advance(int task) {
    if (task > 0) {
      plans_.advance(task - 1);
    } else if (lower_) {
      lower_->advance(tuning::kBoundSliceWork);
    }
  }

  void note_bound() {
    if (!lower_) return;
    bound_ = lower_->value();
    if (debug_objective_)
      DebugSolution::check_below(bound(), *debug_objective_, "the bound for rounds");
    tally_.master_iterations = tally_.dual_iterations = lower_->steps();
    tally_.columns = lower_->tours();
    report();
  }

  void offer_latest() {
    try {
      plans_.offer_latest(Stop(kSecondsOfGrace, nullptr));
    } catch (const Stopped&) {
      return;  // The plan before it stands.
    }
  }

  void report() {
    const double objective = incumbent_.objective();
    if (objective == reported_.objective && bound() == reported_.lower_bound) return;
    if (options_.on_plan && objective != reported_.objective) options_.on_plan(incumbent_.plan());
    reported_ = {stop_.elapsed(), length(incumbent_.plan().units), objective, bound(),
                 objective > 0 ? (objective - bound()) / objective : 0};
    tally_.record(reported_);
    if (options_.on_progress) options_.on_progress(reported_);
  }

  const Instance& instance_;
  const SolveOptions& options_;
  const Stop& stop_;
  Effort effort_;
  Tally tally_;
  Evaluator evaluator_;
  Incumbent incumbent_;
  Terrain terrain_;
  PlanSearch plans_;
  std::optional<LowerBound> lower_;
  double bound_ = 0;
  std::optional<double> debug_objective_;
  Progress reported_;
};

bool travel_matters(const Instance& instance) {
  return instance.has(Feature::kDrivingCost) ||
         std::ranges::max(instance.travel.lost().cells()) > 0;
}

}  // namespace

bool suits(const Instance& instance) {
  return instance.window >= tuning::kLeastWindow && instance.sites() <= tuning::kMostSites &&
         instance.periods() * instance.sites() >= tuning::kLeastCells && travel_matters(instance) &&
         instance.travel.min_stay() <= std::min(instance.window, instance.travel.shift_end(0));
}

std::optional<Solution> search(const Instance& instance, const SolveOptions& options,
                               const Stop& stop, Effort effort) {
  using enum Feature;
  instance.require_only({kAccessLimits, kPriorities, kFees, kCountBounds, kLeastFleet, kShifts,
                         kDrivingCost, kClosedTime, kCountRows, kUnitTypes, kWindows, kMinStay},
                        "the method for rounds");
  std::optional<Solution> solution;
  with_threads(options.threads, [&] { solution = Search(instance, options, stop, effort).run(); });
  return solution;
}

}  // namespace waystop::rounds
