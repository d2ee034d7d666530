#include "plans/annealing/annealer.h"

#include <cmath>

#include "plans/annealing/tuning.h"

namespace waystop::rounds {
namespace {

constexpr double kWorkBetweenChecks = 1e6;
/// Whatever else it does, a move takes this much.
constexpr double kWorkOfAMove = 1000;

}  // namespace

Annealer::Annealer(const TravelTables& tables, const Districts& districts, Random random)
    : random_(random),
      schedule_(tables, districts),
      ruin_(schedule_, random_),
      recreate_(schedule_, random_) {}

void Annealer::begin(const Plan& plan, double work, const Stop& stop) {
  load(plan, schedule_);
  schedule_.set_refund(tuning::kFirstRefund);
  best_score_ = {};
  note_best();
  ruin_.trim_to_budget();
  if (!plan.units.empty()) recreate_.fill(stop);
  schedule_.commit();
  note_best();
  start_ = schedule_.work();
  end_ = start_ + (plan.units.empty() ? 0 : work);
}

void Annealer::advance(double work, const Stop& stop) {
  const double pause = std::min(end_, schedule_.work() + work);
  // A short run has no time to mend what much heat would undo.
  const double effort = (end_ - start_) / schedule_.tables().sites() / tuning::kWorkForFullHeat;
  const double heat = tuning::kFirstHeat * std::sqrt(std::clamp(effort, tuning::kLeastEffort, 1.0));
  const double cooling = portable_log(tuning::kLastHeat / heat);
  while (schedule_.work() < pause && !stop.due()) {
    const double progress = (schedule_.work() - start_) / (end_ - start_);
    const double temperature = (schedule_.is_money_scarce() ? tuning::kHeatUnderABudget : 1) *
                               schedule_.cost_of_a_visit() * heat *
                               portable_exp(progress * cooling);
    schedule_.set_refund(
        tuning::kFirstRefund *
        std::clamp((1 - progress - tuning::kTrueShare) / tuning::kFadingShare, 0.0, 1.0));
    const double check = std::min(pause, schedule_.work() + kWorkBetweenChecks);
    const double usual = std::lerp(tuning::kFirstBindingShare, tuning::kLastBindingShare,
                                   progress * progress * progress);
    double excess = 0;
    while (schedule_.work() < check) {
      move(temperature);
      excess += (schedule_.budget_bound() ? 1 : 0) - usual;
    }
    schedule_.adapt_price(excess > 0);
  }
}

void Annealer::move(double temperature) {
  const double allowed = schedule_.outlay() - temperature * portable_log(random_.uniform());
  recreate_.rebuild(ruin_.strike());
  schedule_.count_work(kWorkOfAMove);
  const double needed = schedule_.outlay() - allowed;
  Savings& savings = schedule_.savings();
  if (savings.estimated_rise() + temperature < needed || savings.rise() < needed) {
    schedule_.undo();
    return;
  }
  schedule_.commit();
  note_best();
}

void Annealer::note_best() {
  const Score score = schedule_.score();
  // The running sums drift, which is no improvement.
  if (!Score{score.breaches, score.cost + 1e-9 * std::abs(score.cost)}.beats(best_score_)) return;
  best_score_ = score;
  schedule_.copy_routes(best_);
}

}  // namespace waystop::rounds
