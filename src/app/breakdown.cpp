#include "app/breakdown.h"

#include "analysis/unchecked.h"
#include "model/demand_summary.h"
#include "model/history.h"

namespace waystop::app {

std::optional<PricedPlan> price(const Problem& problem, const std::optional<Plan>& plan,
                                const Model& model, int threads) {
  if (!plan) return std::nullopt;
  return PricedPlan{*plan, unchecked::evaluate(problem, *plan, model, threads)};
}

Breakdown break_down(const Problem& problem, const Plan& plan, const Model& model, int threads,
                     const std::function<Score(const Problem&)>& scorer) {
  const AdjustedProblem adjusted(problem, model);
  const Matrix<double> highest = summarise((*adjusted).demand).high;
  const Score at_highest = unchecked::score(*adjusted, plan, {&highest, 1}, {.threads = threads});
  Breakdown breakdown{.score = scorer(*adjusted), .cost_at_highest = at_highest.outcomes.mean()};
  if (breakdown.score.basis == Score::Basis::kSamples) breakdown.dates = (*adjusted).demand.dates;
  return breakdown;
}

Breakdown break_down(const Problem& problem, const Plan& plan, const Model& model, int threads) {
  return break_down(problem, plan, model, threads, [&](const Problem& adjusted) {
    return unchecked::score(adjusted, plan, {}, {.threads = threads});
  });
}

double seconds_to_break_down(const Problem& problem) {
  constexpr double kFixedSeconds = 0.05;
  constexpr double kSecondsToScoreACell = 0.5e-6;
  constexpr double kSecondsToWriteACell = 5e-6;
  const double cells = 1.0 * problem.period_count() * problem.customer_count();
  return kFixedSeconds +
         cells * (kSecondsToWriteACell + kSecondsToScoreACell * problem.sample_count());
}

}  // namespace waystop::app
