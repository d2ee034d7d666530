#include "rounds/search.h"

#include "rounds/plans/fleets.h"
#include "rounds/plans/plan_search.h"
#include "rounds/tuning.h"
#include "solve/debug_solution.h"
#include "solve/tally.h"
#include "support/parallel.h"

namespace waystop::rounds {
namespace {

constexpr double kLeastGap = 1e-9;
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
    plans_.build(start);
    for (int slice = 0; bound_ < incumbent_.cutoff(); ++slice) {
      if (slice >= (has_plan() ? kAnyNumber : tuning::kSlicesForFirstPlan)) return;
      if (effort_ == Effort::kPlansOnly && has_plan() && slice >= tuning::kSlicesForPlans) return;
      parallel_for(PlanSearch::kAnnealers, kInfinity, [&](int task) { plans_.advance(task); });
      stop_.check();
      plans_.review();
    }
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
  double bound_ = 0;
  Progress reported_;
};

bool travel_matters(const Instance& instance) {
  return instance.has(Feature::kDrivingCost) ||
         std::ranges::max(instance.travel.lost().cells()) > 0;
}

}  // namespace

bool suits(const Instance& instance) {
  return instance.window >= tuning::kLeastWindow && instance.sites() <= tuning::kMostSites &&
         instance.periods() * instance.sites() >= tuning::kLeastCells && travel_matters(instance);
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
