#include "app/breakdown.h"

#include "analysis/appraiser.h"
#include "analysis/outlook.h"
#include "analysis/unchecked.h"
#include "demand/adjusted.h"
#include "model/demand_summary.h"
#include "model/model_choice.h"
#include "model/patterns.h"
#include "model/trend.h"
#include "support/numbers.h"

namespace waystop::app {
namespace {

std::optional<ForecastView> view_forecast(const Problem& problem, const Model& model) {
  const Demand& demand = problem.demand;
  if (demand.dates.empty() && !forecast_of(model)) return std::nullopt;
  UnseenDemand unseen = unseen_demand(problem, model);
  const Demand coming{.samples = std::move(unseen.horizons)};
  const std::vector<int> used = samples_in_use(demand, model);
  ForecastView view{.total = range_of(sample_totals(coming), unseen.stretch)};
  for (const int s : used) {
    view.dates.push_back(demand.dates.empty() ? std::to_string(s + 1) : demand.dates[s]);
    view.history.push_back(sum(demand.samples[s].cells()));
  }
  for (int t = 0; t < coming.samples.front().rows(); ++t) {
    std::vector<double> totals;
    for (const Matrix<double>& horizon : coming.samples) totals.push_back(sum(horizon[t]));
    view.by_period.push_back(range_of(totals));
    double& mean = view.history_by_period.emplace_back();
    for (const int s : used) mean += sum(demand.samples[s][t]) / length(used);
  }
  return view;
}

}  // namespace

PricedPlan price_as_is(const Problem& problem, const Plan& plan, std::vector<Fault> breaks,
                       const Model& model, int threads) {
  return {plan, Appraiser(problem, model, threads).price(plan), {}, std::move(breaks)};
}

// A part of a regular timetable can seldom be adopted alone, so its price is of little use.
double seconds_to_trace(const Problem& problem) { return is_regular(problem) ? 1 : 10; }

void trace_changes(const Problem& problem, std::optional<PricedPlan>& current, const Plan& plan,
                   RunOptions run) {
  if (!current) return;
  current->stops = unchecked::stop_changes(problem, current->plan, plan);
  run.time_limit = std::clamp(run.time_limit, 0.0, seconds_to_trace(problem));
  current->changes =
      unchecked::changes(problem, current->plan, plan, current->evaluation.model, run);
}

Breakdown break_down(const Input& input, const Plan& plan, const Model& model, int threads,
                     const std::function<Score(const Problem&)>& scorer) {
  const Problem& problem = input.problem;
  const AdjustedProblem adjusted(problem, model);
  std::optional<ForecastView> forecast = view_forecast(problem, model);
  const Matrix<double> highest = summarise((*adjusted).demand).high;
  const Score at_highest = unchecked::score(*adjusted, plan, {&highest, 1}, {.threads = threads});
  Breakdown breakdown{.score = scorer(*adjusted), .cost_at_highest = at_highest.outcomes.mean()};
  Score::Basis& basis = breakdown.score.basis;
  if (basis == Score::Basis::kSamples && forecast_of(model)) basis = Score::Basis::kForecast;
  if (basis == Score::Basis::kSamples) breakdown.dates = (*adjusted).demand.dates;
  breakdown.forecast = std::move(forecast);
  breakdown.places = unchecked::service_by_place(input, plan, breakdown.score);
  return breakdown;
}

Breakdown break_down(const Input& input, const Plan& plan, const Model& model, int threads) {
  return break_down(input, plan, model, threads, [&](const Problem& adjusted) {
    return unchecked::score(adjusted, plan, {}, {.threads = threads});
  });
}

Breakdown break_down_by_place(const Input& input, const Plan& plan, const Model& model,
                              int threads) {
  Breakdown breakdown{
      unchecked::score(*AdjustedProblem(input.problem, model), plan, {}, {.threads = threads})};
  breakdown.places = unchecked::service_by_place(input, plan, breakdown.score);
  return breakdown;
}

double seconds_to_break_down(const Problem& problem, bool with_files) {
  constexpr double kFixedSeconds = 0.05;
  constexpr double kSecondsToScoreACell = 0.5e-6;
  constexpr double kSecondsToWriteACell = 5e-6;
  constexpr int kScenarios = 48;
  const int horizons =
      std::max(problem.sample_count(), problem.demand.dates.empty() ? 0 : kScenarios);
  const double cells = cells_to_score(problem);
  return kFixedSeconds +
         cells * ((with_files ? kSecondsToWriteACell : 0) + kSecondsToScoreACell * horizons);
}

}  // namespace waystop::app
