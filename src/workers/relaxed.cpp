#include "workers/relaxed.h"

#include "bounds/branch_and_price/first_plan.h"
#include "bounds/branch_and_price/worker.h"
#include "instance/money.h"
#include "workers/tuning.h"

namespace waystop {
namespace {

/// What one search is for.
struct Trial {
  std::optional<int> units;  ///< None for any fleet.
  double multiplier = 0;
};

Instance relaxation_of(const Instance& whole, Trial trial) {
  using enum Feature;
  Instance instance = at_price_of_money(whole, whole.money_weight + trial.multiplier);
  instance.rows.clear();
  instance.repeats.clear();
  instance.kept = {};
  for (int j = 0; j < instance.sites(); ++j) instance.travel.set_stay(j, {});
  std::erase_if(instance.uses, [](const Instance::Use& use) {
    return std::ranges::count(std::array{kCountRows, kMinStay, kMaxStay, kRepeats, kKeptStops},
                              use.feature) > 0;
  });
  if (trial.units) {
    instance.domain.min_units = instance.domain.max_units = *trial.units;
    instance.uses.push_back({kLeastFleet});
  }
  return instance;
}

/// One such search, which passes on its plans and bounds as they come.
class RelaxedSearch {
 public:
  RelaxedSearch(Incumbent& whole, const Stop& stop, Trial trial)
      : trial(trial), whole_(whole), stop_(stop) {
    const std::optional<Plan>& known = whole.options.debug_plan;
    if (known && instance_.admits(*known)) options_.debug_plan = known;
    options_.on_plan = [this](const Plan& plan) { take(plan); };
    options_.on_progress = [this](const Progress& /*progress*/) { pass_on_bound(); };
    own_.emplace(instance_, options_, stop);
    inner_ = make_branch_and_price(*own_, stop, Effort::kProof);
  }

  /// Returns its work.
  double step() {
    Incumbent& own = own_.value();
    if (whole_.objective() < std::exchange(seen_, whole_.objective()) &&
        instance_.admits(whole_.plan()))
      own.offer(whole_.plan(), stop_);
    if (!own.has_plan()) {
      const std::optional<Plan> least = least_plan(instance_);
      if (!least) return give_up();
      own.offer(*least, stop_);
    }
    const double before = inner_->work;
    inner_->step();
    for (int size = 0; !trial.units && size <= whole_.affordable_units(); ++size)
      whole_.bound_sizes({size, size + 1}, own.fleets().floor(size));
    return inner_->work - before;
  }

  [[nodiscard]] bool has_plan() const { return own_.value().has_plan(); }
  [[nodiscard]] int units() const { return length(own_.value().plan().units); }
  /// These three are of its best plan, as the whole problem sees it.
  [[nodiscard]] bool obeys() const { return obeys_; }
  [[nodiscard]] double money() const { return money_; }
  [[nodiscard]] double objective() const {
    return own_.value().objective() - trial.multiplier * money_;
  }
  [[nodiscard]] double bound() const { return own_.value().bound() - refund(); }

  /// No bound on the relaxation can pass the cost of one of its plans.
  [[nodiscard]] bool is_over() const {
    return inner_->state != Worker::State::kReady ||
           own_.value().cutoff() - refund() <= whole_.bound() || bound() >= whole_.cutoff();
  }
  /// Whether most of the gap lies elsewhere than in this search.
  [[nodiscard]] bool has_little_left() const {
    const Incumbent& own = own_.value();
    return own.objective() - own.bound() <=
           tuning::kShareOfGapLeft * (whole_.objective() - bound());
  }

  const Trial trial;

 private:
  [[nodiscard]] double refund() const {
    return trial.multiplier > 0 ? trial.multiplier * with_rounding_margin(whole_.instance.budget)
                                : 0;
  }

  double give_up() {
    inner_->state = Worker::State::kFinished;
    return 0;
  }

  void take(const Plan& plan) {
    obeys_ = whole_.instance.admits(plan);
    money_ = whole_.instance.first_stage_cost(plan, /*as_is=*/true).money();
    if (obeys_ && objective() < whole_.objective()) whole_.offer(plan, stop_);
  }

  void pass_on_bound() {
    if (!trial.units) return whole_.prove(bound());
    whole_.bound_sizes({*trial.units, *trial.units + 1}, bound());
    whole_.prove_by_fleets(stop_);
  }

  Incumbent& whole_;
  const Stop& stop_;
  Instance instance_ = relaxation_of(whole_.instance, trial);
  SolveOptions options_{
      .gap = trial.multiplier > 0 ? whole_.gap() / tuning::kFinerGap : whole_.gap(),
      .memory_limit = whole_.options.memory_limit / 2};
  std::optional<Incumbent> own_;
  std::unique_ptr<Worker> inner_;
  double seen_ = kInfinity;
  bool obeys_ = true;
  double money_ = 0;
};

/// The search for one fleet size's multiplier.
class Bracket {
 public:
  void add(const RelaxedSearch& search, double budget) {
    tried_.push_back(search.trial.multiplier);
    if (search.has_plan())
      (search.money() > budget ? over_ : within_) =
          Point{search.money(), search.objective(), tried_.back()};
  }

  /// None if another would tell nothing new. `best` is the objective to beat.
  [[nodiscard]] std::optional<double> next(double budget, double best) const {
    if (tried_.empty()) return 0;
    if (!over_ || length(tried_) == tuning::kMostMultipliers) return std::nullopt;
    const Point other = within_.value_or(Point{budget, best});
    double slope = (other.objective - over_->objective) / (over_->money - other.money);
    if (!within_) slope = std::max(slope, tuning::kMultiplierGrowth * over_->multiplier);
    const auto is_near = [&](double old) { return std::abs(slope - old) <= 0.01 * old; };
    return slope > 0 && std::ranges::none_of(tried_, is_near) ? std::optional(slope) : std::nullopt;
  }

 private:
  struct Point {
    double money;
    double objective;
    double multiplier = 0;
  };

  std::vector<double> tried_;
  std::optional<Point> over_;
  std::optional<Point> within_;
};

class Relaxed : public Worker {
 public:
  Relaxed(Incumbent& whole, const Stop& stop)
      : Worker({.name = "relaxed", .share = tuning::kHopefulShare}), whole_(whole), stop_(stop) {}

  void step() override {
    const double budget = whole_.instance.budget;
    RelaxedSearch& search = search_ ? *search_ : search_.emplace(whole_, stop_, trial_);
    work += search.step();
    const bool awaits_price = search.money() > budget || search.trial.multiplier > 0;
    profile.share = search.obeys() || awaits_price ? tuning::kHopefulShare : 1;
    if (!search.is_over() && !(awaits_price && search.has_little_left())) return;
    brackets_[trial_.units ? *trial_.units : search.units()].add(search, budget);
    search_.reset();
    if (!whole_.instance.has(Feature::kBudget) || !choose_trial()) state = State::kFinished;
    is_investing = true;
  }

 private:
  /// Of the sizes that could beat the best plan and have a multiplier to try, the most hopeful.
  bool choose_trial() {
    double lowest = whole_.cutoff();
    for (int size = whole_.affordable_units();
         size >= std::max(1, whole_.instance.domain.min_units); --size) {
      if (whole_.fleets().floor(size) >= lowest) continue;
      const std::optional<double> next =
          brackets_[size].next(whole_.instance.budget, whole_.objective());
      if (!next) continue;
      lowest = whole_.fleets().floor(size);
      trial_ = {size, *next};
    }
    return lowest < whole_.cutoff();
  }

  Incumbent& whole_;
  const Stop& stop_;
  Trial trial_;
  std::optional<RelaxedSearch> search_;
  std::map<int, Bracket> brackets_;
};

}  // namespace

void add_branch_and_price(Incumbent& incumbent, const Stop& stop, Effort effort, Workers& workers) {
  using enum Feature;
  const Instance& instance = incumbent.instance;
  if (has_separate_periods(instance)) {
    workers.push_back(make_branch_and_price(incumbent, stop, effort));
  } else if (!instance.has(kUnitTypes) && !instance.has(kWindows) && !instance.has(kBuildings) &&
             effort == Effort::kProof) {
    workers.push_back(std::make_unique<Relaxed>(incumbent, stop));
  }
}

}  // namespace waystop
