#include "workers/general.h"

#include "bounds/branch_and_cut/exact_tree.h"
#include "bounds/branch_and_price/first_plan.h"
#include "bounds/branch_and_price/worker.h"
#include "bounds/lagrangian/mix_ascent.h"
#include "bounds/lagrangian/tuning.h"
#include "bounds/lagrangian/window_split.h"
#include "formulation/formulation.h"
#include "plans/rerouting/relocation.h"
#include "plans/rerouting/tuning.h"
#include "workers/feasibility.h"
#include "workers/parked_fleet.h"
#include "workers/tuning.h"

namespace waystop {
namespace {

/// Of the whole model in extensive form, as if every site could follow every other.
double columns_of(const Instance& instance) {
  const bool moves_are_free = !instance.has(Feature::kDrivingCost) &&
                              !instance.has(Feature::kShiftCosts) &&
                              std::ranges::max(instance.travel.lost().cells()) == 0;
  const double arcs = 3 + (moves_are_free ? 0 : instance.sites()) +
                      (instance.has_rules_on_visits() ? instance.travel.shift_length() : 0);
  return arcs * instance.sites() * instance.periods() * length(instance.types) +
         DemandProgram::size_for(instance);
}

/// What these workers have in common. The network is built when the first of them needs it.
class GeneralState {
 public:
  GeneralState(Incumbent& incumbent, const Stop& stop, Effort effort)
      : incumbent(incumbent), stop(stop), effort(effort) {}

  const SearchContext& context() {
    if (!networks_) networks_.emplace(instance, stop);
    return context_ ? *context_
                    : context_.emplace(SearchContext{instance, *networks_, rows_, stop});
  }

  [[nodiscard]] double cache_bytes() const {
    return std::min(tuning::kMostCacheBytes, incumbent.options.memory_limit / 8);
  }
  [[nodiscard]] const Weights& weights() const { return weights_; }
  [[nodiscard]] WindowScenarios scenarios() const { return scenarios_of(model, weights_); }

  /// Lets `job` use the route search, offers its best plan, and returns its work. Under an adaptive
  /// model, each such run meets the worst cases of those before.
  double with_routes(const std::function<void(RouteSearch&)>& job) {
    const Tally::Timer timer(incumbent.tally, Tally::kHeuristics);
    if (!routes_ || model.adaptive())
      routes_.emplace(context(), scenarios(), cache_bytes(), ++runs_);
    const double before = routes_->work();
    job(*routes_);
    offer_best(*routes_);
    return routes_->work() - before + (model.adaptive() ? tuning::kWorkToWeigh * columns : 0);
  }

  /// False if it had none.
  bool offer_best(RouteSearch& search) {
    const std::optional<Plan> plan = search.take_best();
    if (plan) offer(*plan);
    return plan.has_value();
  }
  void offer(const Plan& plan) {
    weights_ = towards(weights_, incumbent.offer(plan, stop).worst_weights, tuning::kWeightStep);
  }

  Incumbent& incumbent;
  const Instance& instance = incumbent.instance;
  const DemandModel& model = incumbent.evaluator.demand();
  const Stop& stop;
  Effort effort;
  double columns = columns_of(instance);

 private:
  std::optional<Networks> networks_;
  QuotaRows rows_{instance};
  std::optional<SearchContext> context_;
  Weights weights_ = model.nominal();
  std::optional<RouteSearch> routes_;
  int runs_ = 0;
};

class GeneralWorker : public Worker {
 protected:
  GeneralWorker(Profile profile, std::shared_ptr<GeneralState> shared)
      : Worker(profile), shared_(std::move(shared)) {}

  std::shared_ptr<GeneralState> shared_;
  Incumbent& incumbent_ = shared_->incumbent;
  bool plans_only_ = shared_->effort == Effort::kPlansOnly;
};

class Parking : public GeneralWorker {
 public:
  Parking(const std::shared_ptr<GeneralState>& shared, double share)
      : GeneralWorker({.name = "parking",
                       .share = share,
                       .first_work = 5e6 + 20 * shared->columns,
                       .proves = false},
                      shared) {}

  void step() override {
    work += shared_->with_routes([&](RouteSearch& search) {
      search.start_from(fitted(incumbent_.instance, {}).value());
      search.extend(parked_fleet(shared_->context(), incumbent_.options.memory_limit));
    });
    state = State::kFinished;
  }
};

class Rerouting : public GeneralWorker {
 public:
  Rerouting(const std::shared_ptr<GeneralState>& shared, double share)
      : GeneralWorker({.name = "rerouting",
                       .share = share,
                       .first_work = 0.05 * shared->columns * shared->columns / 100,
                       .proves = false},
                      shared) {}

  void step() override {
    work += shared_->with_routes([&](RouteSearch& search) {
      search.start_from(incumbent_.plan());
      ++rounds_ <= kBuilds ? build(search) : explore(search);
    });
    if (plans_only_ && rounds_ == kBuilds) state = State::kFinished;
  }

 private:
  static constexpr int kBuilds = 2;

  void build(RouteSearch& search) {
    search.descend();
    for (int added = 0, next = 1; search.grow(); ++added) {
      if (added + 1 < next) continue;
      shared_->offer_best(search);
      next += 1 + added / 4;
    }
    search.reshape();
  }

  void explore(RouteSearch& search) const {
    if (rounds_ % tuning::kRoundsForAFleetChange == 0 && !search.grow()) search.reshape();
    search.explore();
  }

  int rounds_ = 0;
};

/// Runs of relocation from the best plan. The first only descends, and each later one cools for
/// longer.
class Relocating : public GeneralWorker {
 public:
  Relocating(const std::shared_ptr<GeneralState>& shared, double share)
      : GeneralWorker({.name = "relocation",
                       .share = share,
                       .first_work = tuning::kWorkBeforeRelocating,
                       .proves = false},
                      shared) {}

  void step() override {
    const Tally::Timer timer(incumbent_.tally, Tally::kHeuristics);
    if (!search_) begin();
    const double before = search_->work();
    const double left = std::max(0.0, 1 - 1.0 * sweeps_++ / std::max(1, warm_sweeps()));
    search_->sweep(runs_ > 1 ? heat_ * left : 0);
    work += search_->work() - before;
    is_investing = runs_ <= tuning::kTrustedRuns;
    if (sweeps_ < warm_sweeps() + tuning::kColdSweeps) return;
    shared_->offer(search_->plan());
    work += incumbent_.evaluator.work_to_price(search_->plan());
    search_.reset();
    if (plans_only_) state = State::kFinished;
  }

 private:
  [[nodiscard]] int warm_sweeps() const { return tuning::kWarmSweeps * (runs_ - 1); }

  void begin() {
    const Plan& plan = incumbent_.plan();
    search_.emplace(incumbent_.instance, shared_->model, shared_->weights(), plan, shared_->stop,
                    ++runs_);
    sweeps_ = 0;
    heat_ = tuning::kRelocationHeat * incumbent_.assessment().evaluation.cost.demand /
            std::max(1, length(plan.units) * incumbent_.instance.periods());
  }

  std::optional<Relocation> search_;
  int runs_ = 0;
  int sweeps_ = 0;
  double heat_ = 0;
};

class Lagrangian : public GeneralWorker {
 public:
  Lagrangian(const std::shared_ptr<GeneralState>& shared, double share)
      : GeneralWorker({.name = "lagrangian",
                       .share = share,
                       .first_work = 1e6 + tuning::kFirstSteps * work_of_a_step(*shared)},
                      shared) {}

  void step() override {
    const Tally::Timer timer(incumbent_.tally, Tally::kLagrangianDual);
    if (!fleets_) fleets_.emplace(shared_->context(), incumbent_, shared_->cache_bytes());
    if (passes_ == 0 ||
        (fleets_->exhausted() && shared_->model.adaptive() && passes_ < tuning::kAdaptivePasses)) {
      fleets_->restart(shared_->scenarios());
      ++passes_;
    }
    fleets_->exhausted() ? split_windows(*fleets_) : ascend(*fleets_);
    if (plans_only_ && fleets_->depth() >= tuning::kDepthForPlans) state = State::kFinished;
  }

 private:
  /// It looks at every pair of site and customer, though on a large map few of those are columns.
  static double work_of_a_step(const GeneralState& shared) {
    const double size = shared.instance.sites() / tuning::kSitesForDenseSteps;
    return tuning::kWorkOfADualStep * shared.columns * (1 + size * size);
  }

  void ascend(MixAscent& fleets) {
    const int depth = fleets.depth();
    const int steps = fleets.raise();
    incumbent_.tally.dual_iterations += steps;
    work += steps * (2e4 + work_of_a_step(*shared_));
    const FleetMix& mix = fleets.guide().mix;
    if (depth > 0 && (mix == fleets.lowest() || depth > 2) &&
        incumbent_.fleets().at(mix) < incumbent_.cutoff())
      follow(fleets.guide(), incumbent_.instance.window == 1 ? depth / 2 : 0);
  }

  /// To ever smaller gaps. The first only makes plans, since such windows take long to prove.
  void split_windows(MixAscent& fleets) {
    const Tally::Timer timer(incumbent_.tally, Tally::kPricing);
    const Effort effort = splits_ == 0 ? Effort::kPlansOnly : Effort::kProof;
    if (splits_ == length(tuning::kWindowGaps) ||
        !windows_split(incumbent_.instance, shared_->model, fleets.lowest().front())) {
      state = State::kFinished;
    } else if (fleets.split_windows(tuning::kWindowGaps.at(splits_), effort,
                                    incumbent_.options.memory_limit)) {
      work += (1 + splits_) * tuning::kWorkOfASplit * shared_->columns;
      follow(fleets.guide(), 0);
    } else {
      ++splits_;
    }
  }

  void follow(const Guide& guide, int rounds) {
    if (incumbent_.is_proven() || incumbent_.instance.has_rules_on_visits()) return;
    work += shared_->with_routes([&](RouteSearch& search) {
      search.follow(guide);
      // Where a descent would outlast the ascents so far, a rounding that keeps the rows is taken
      // as it is.
      if (shared_->columns > tuning::kLargeProgram && shared_->offer_best(search)) return;
      search.descend();
      for (int round = 0; round < rounds; ++round) search.explore();
    });
  }

  std::optional<MixAscent> fleets_;
  int passes_ = 0;
  int splits_ = 0;
};

class BranchAndCut : public GeneralWorker {
 public:
  BranchAndCut(const std::shared_ptr<GeneralState>& shared, double share)
      : GeneralWorker({.name = "branch-and-cut",
                       .share = share,
                       .first_work = 60 * shared->columns * std::sqrt(shared->columns),
                       .is_exact = true},
                      shared) {
    check_memory(shared->columns * ExactTree::kBytesForAColumn);
  }

  void step() override {
    const Tally::Timer timer(incumbent_.tally, Tally::kMaster);
    if (!tree_)
      tree_.emplace(shared_->context(), shared_->model, incumbent_, incumbent_.affordable_units());
    if (tree_->step()) ++incumbent_.tally.nodes;
    work = std::max(work, tree_->work());
    incumbent_.prove(tree_->bound());
    check_memory(tree_->bytes());
    if (plans_only_ && ++steps_ == tuning::kStepsForPlans) state = State::kFinished;
    if (tree_->finished()) state = conclusion();
    if (state != State::kReady) tree_.reset();
  }

 private:
  void check_memory(double bytes) {
    const double limit = incumbent_.options.memory_limit;
    if (bytes > (limit < kInfinity ? 0.7 * limit : tuning::kUsualTreeBytes))
      state = limit < kInfinity ? State::kOutOfMemory : State::kFinished;
  }

  /// A finished tree may leave a tiny gap by rounding. More means that the engine failed.
  [[nodiscard]] State conclusion() const {
    constexpr double kRoundingGap = 1e-6;
    if (has_separate_periods(incumbent_.instance)) return State::kFinished;
    if (incumbent_.bound() >= incumbent_.cutoff() * (1 - kRoundingGap)) return State::kProven;
    throw std::runtime_error(
        "the linear programs were too badly scaled to solve; bring the costs nearer each other");
  }

  std::optional<ExactTree> tree_;
  int steps_ = 0;
};

}  // namespace

void add_general_workers(Incumbent& incumbent, const Stop& stop, Effort effort, double share,
                         Workers& workers) {
  incumbent.instance.require_known("the solver");
  const auto shared = std::make_shared<GeneralState>(incumbent, stop, effort);
  const double small = tuning::kSmallProgram / (tuning::kSmallProgram + shared->columns);
  if (Relocation::applies(incumbent.instance) &&
      (effort == Effort::kProof || !incumbent.options.worker.empty())) {
    const double size = incumbent.instance.sites() / tuning::kSitesForRelocation;
    workers.push_back(std::make_unique<Relocating>(shared, size * size / (1 + size * size)));
  }
  if (!has_separate_periods(incumbent.instance)) {
    if (!incumbent.instance.has_rules_on_visits()) {
      workers.push_back(std::make_unique<Parking>(shared, share * (1 - small)));
      workers.push_back(std::make_unique<Rerouting>(shared, share));
    }
    workers.push_back(
        std::make_unique<Lagrangian>(shared, share * (1 - small) * tuning::kLagrangianShare));
  } else if (effort == Effort::kPlansOnly) {
    return;
  }
  workers.push_back(std::make_unique<BranchAndCut>(
      shared, small * (has_separate_periods(incumbent.instance) ? 1 : tuning::kTreeShare)));
}

std::optional<Plan> any_plan(const Instance& instance, const Plan& start, const Stop& stop) {
  if (has_separate_periods(instance)) return least_plan(instance);
  try {
    return feasible_plan(instance, start, stop);
  } catch (const Stopped&) {
    throw Undecided(
        "no plan was found in time that obeys every rule, though there may be one; allow more time "
        "or more units, give one as --first-plan, or ease the stops that must be served, or the "
        "limits on changes and moves");
  }
}

}  // namespace waystop
