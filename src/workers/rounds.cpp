#include "workers/rounds.h"

#include "bounds/tours/tour_bound.h"
#include "plans/annealing/plan_search.h"
#include "plans/annealing/tuning.h"
#include "search/fitting.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// The first share of the work is halved at either of these. In shorter windows the timing of a
/// stop matters more than the order of the stops; with fewer periods times sites, branch and cut
/// may end.
constexpr double kEvenWindow = 6;
constexpr double kEvenCells = 500;
/// Where only plans are wanted, annealing ends after so many slices.
constexpr int kSlicesForPlans = 12;
/// As much as both annealers do in a slice, so that two threads are both kept busy.
constexpr double kBoundSliceWork = 2 * tuning::kSliceWork;
/// Of sites. The bound looks at each several times before it is of use, so a plan comes first.
constexpr double kWorkForAPair = 500;

struct RoundState {
  const TravelTables& tables() { return built ? *built : built.emplace(incumbent.instance); }

  Incumbent& incumbent;
  const Stop& stop;
  std::optional<TravelTables> built;
  Weights weights = incumbent.evaluator.demand().nominal();  ///< The annealers' latest.
};

class Annealing : public Worker {
 public:
  Annealing(std::shared_ptr<RoundState> shared, double share, Effort effort)
      : Worker({.name = "annealing",
                .share = share,
                .first_work = 1e6,
                .proves = false,
                .needs_plan = false,
                .tasks = PlanSearch::kAnnealers}),
        shared_(std::move(shared)),
        effort_(effort) {}

  void step() override {
    const Tally::Timer timer(incumbent_.tally, Tally::kHeuristics);
    const Instance& instance = incumbent_.instance;
    if (!plans_) {
      plans_.emplace(shared_->tables(), incumbent_.evaluator.demand(), incumbent_,
                     incumbent_.options.seed, shared_->stop);
      const std::optional<Plan> start = fitted(instance, incumbent_.options.start.value_or(Plan()));
      plans_->build(start ? *start : fitted(instance, {}).value());
    } else if (incumbent_.objective() < seen_) {
      plans_->adopt(incumbent_.plan());
    }
  }

  void run_task(int annealer) override { plans_.value().advance(annealer); }

  void after_tasks() override {
    const Tally::Timer timer(incumbent_.tally, Tally::kHeuristics);
    shared_->stop.check();
    plans_.value().review();
    shared_->weights = plans_->weights();
    seen_ = incumbent_.objective();
    work += plans_->work() - std::exchange(done_, plans_->work());
    if (effort_ == Effort::kPlansOnly && incumbent_.has_plan() && ++slices_ == kSlicesForPlans)
      state = State::kFinished;
  }

  void wind_up() override {
    constexpr double kSecondsOfGrace = 0.25;
    try {
      if (plans_) plans_->offer_latest(Stop(kSecondsOfGrace, nullptr));
    } catch (const Stopped&) {
      return;  // The plan before it stands.
    }
  }

 private:
  std::shared_ptr<RoundState> shared_;
  Incumbent& incumbent_ = shared_->incumbent;
  Effort effort_;
  std::optional<PlanSearch> plans_;
  double seen_ = kInfinity;  ///< A cheaper plan is another worker's.
  double done_ = 0;
  int slices_ = 0;
};

class Tours : public Worker {
 public:
  Tours(std::shared_ptr<RoundState> shared, double share)
      : Worker({.name = "tours",
                .share = share,
                .first_work = kBoundSliceWork + kWorkForAPair * shared->incumbent.instance.sites() *
                                                    shared->incumbent.instance.sites(),
                .tasks = 1}),
        shared_(std::move(shared)) {}

  void step() override {
    if (!bound_)
      bound_.emplace(shared_->tables(), incumbent_.evaluator.demand(), incumbent_,
                     incumbent_.options.memory_limit, shared_->stop);
    bound_->prepare(shared_->weights);
  }

  void run_task(int /*task*/) override { bound_.value().advance(kBoundSliceWork); }

  void after_tasks() override {
    wind_up();
    is_investing = bound_.value().is_on_new_ground();
    // With nothing to do, it waits a slice for a better plan. Alone, it would wait for ever.
    if (bound_.value().work() == std::exchange(done_, bound_->work()) &&
        !incumbent_.options.worker.empty())
      state = State::kFinished;
    work += std::max(kBoundSliceWork, done_ - work);
  }

  void wind_up() override {
    if (!bound_) return;
    bound_->hand_over();
    incumbent_.tally.master_iterations += bound_->steps() - std::exchange(steps_, bound_->steps());
  }

 private:
  std::shared_ptr<RoundState> shared_;
  Incumbent& incumbent_ = shared_->incumbent;
  std::optional<TourBound> bound_;
  double done_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

double first_share(const Instance& instance) {
  const Travel& travel = instance.travel;
  const auto rising = [](double ratio) { return 1 - 1 / (1 + ratio * ratio); };
  const double by_size = rising(instance.periods() * instance.sites() / kEvenCells);
  if (instance.has_rules_on_visits())
    return std::max(0.5, by_size);  // No other worker looks for such plans.
  const bool travel_matters =
      instance.has(Feature::kDrivingCost) || std::ranges::max(travel.lost().cells()) > 0;
  if (!instance.has(Feature::kWindows) || !travel_matters ||
      travel.min_stay() > std::min(instance.window, travel.shift_end(0)))
    return 0;
  return rising(instance.window / kEvenWindow) * by_size;
}

void add_workers(Incumbent& incumbent, const Stop& stop, Effort effort, Workers& workers) {
  const double share = first_share(incumbent.instance);
  if (share == 0) return;
  incumbent.instance.require_known("the method for rounds");
  const auto shared = std::make_shared<RoundState>(RoundState{incumbent, stop});
  // Its task is the longer, so it comes first.
  if (effort == Effort::kProof) workers.push_back(std::make_unique<Tours>(shared, share));
  workers.push_back(std::make_unique<Annealing>(shared, share, effort));
}

}  // namespace waystop::rounds
