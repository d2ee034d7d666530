#include "analysis/relay.h"

#include "general/search.h"
#include "solve/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Tells the caller of several searches as if they were one.
class Relay {
 public:
  explicit Relay(const SolveOptions& options) : options_(options), next_(options) {
    next_.on_plan = [this](const Plan& plan) { latest_ = plan; };
    next_.on_progress = [this](const Progress& progress) { report(progress); };
  }
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;

  [[nodiscard]] const SolveOptions& next() const { return next_; }
  [[nodiscard]] const Solution& solution() const { return best_.value(); }

  /// True if another search should follow.
  bool take(Solution leg) {
    if (!best_) {
      best_ = std::move(leg);
    } else {
      add_counts(leg.statistics);
      leg.statistics = best_->statistics;
      if (best_->objective() < leg.objective())
        std::tie(leg.plan, leg.evaluation) = std::tie(best_->plan, best_->evaluation);
      leg.lower_bound = std::min(leg.objective(), std::max(leg.lower_bound, best_->lower_bound));
      best_ = std::move(leg);
    }
    best_->statistics.history = history_;
    next_.start = best_->plan;
    if (best_->gap() <= std::max(options_.gap, kLeastGap))
      best_->status = Status::kOptimal;
    else if (best_->status == Status::kOptimal)
      best_->status = Status::kTimeLimit;
    return best_->status == Status::kTimeLimit;
  }

 private:
  void add_counts(const Statistics& more) {
    Statistics& all = best_.value().statistics;
    for (const auto count : {&Statistics::nodes, &Statistics::pricing_nodes, &Statistics::columns,
                             &Statistics::master_iterations, &Statistics::dual_iterations}) {
      all.*count += more.*count;
    }
    for (const Phase& phase : more.phases) {
      const auto same = std::ranges::find(all.phases, phase.name, &Phase::name);
      if (same == all.phases.end())
        all.phases.push_back(phase);
      else
        same->seconds += phase.seconds;
    }
  }

  void report(Progress progress) {
    const Progress last = history_.empty() ? Progress{.objective = kInfinity} : history_.back();
    if (progress.objective >= last.objective) {
      if (progress.lower_bound <= last.lower_bound) return;
      std::tie(progress.objective, progress.units) = std::tie(last.objective, last.units);
    } else if (options_.on_plan) {
      options_.on_plan(latest_);
    }
    progress.lower_bound =
        std::min(progress.objective, std::max(progress.lower_bound, last.lower_bound));
    progress.gap = progress.objective > 0 ? 1 - progress.lower_bound / progress.objective : 0;
    history_.push_back(progress);
    if (options_.on_progress) options_.on_progress(progress);
  }

  const SolveOptions& options_;
  SolveOptions next_;
  std::optional<Solution> best_;
  Plan latest_;
  std::vector<Progress> history_;
};

}  // namespace

bool suits_relay(const Instance& instance) {
  const int scenarios = instance.model.name == ModelName::kMad ? 2 * instance.customers()
                                                               : instance.demand.sample_count();
  const double at_a_site = instance.sites() + 1.0 * scenarios * instance.customers();
  return at_a_site * instance.sites() * instance.periods() <= tuning::kMostRelayColumns;
}

std::optional<Solution> relay(const Instance& instance, const SolveOptions& options,
                              const Stop& stop) {
  Relay legs(options);
  std::optional<Solution> first = search(instance, legs.next(), stop, Effort::kBriefProof);
  if (!first) return std::nullopt;
  if (legs.take(std::move(*first)) && !stop.due() &&
      legs.take(general::search(instance, legs.next(), stop, Effort::kBriefProof).value()) &&
      !stop.due()) {
    legs.take(search(instance, legs.next(), stop, Effort::kProof).value());
  }
  Solution solution = legs.solution();
  if (solution.status == Status::kTimeLimit && stop.interrupted())
    solution.status = Status::kInterrupted;
  return solution;
}

}  // namespace waystop
