#include "analysis/outlook.h"

#include "analysis/unchecked.h"
#include "demand/adjusted.h"
#include "model/model_choice.h"
#include "support/portable_math.h"
#include "support/text.h"

namespace waystop {
namespace {

UnseenDemand before_scaling(const Problem& problem, const Model& model) {
  const std::uint64_t seed = model.seed.value_or(1);
  if (problem.demand.samples.empty()) {
    return {{scenarios_from_estimates(problem.demand, seed)},
            "That allows for busy and quiet times; the other figures take your own estimates as "
            "exact."};
  }
  const AdjustedProblem known(problem, {.recent = model.recent, .skip = model.skip});
  const Demand& demand = (*known).demand;
  const int samples = length(demand.samples);
  std::optional<Forecast> forecast = forecast_of(model);
  if (!forecast && demand.dates.empty()) {
    return {{demand.samples},
            fmt::format("That is on your own {}; a plan that was made for them will tend to cost "
                        "more on others.",
                        counted(samples, "sample"))};
  }
  if (!forecast) forecast = safest_forecast(judge_drift(demand));
  return {scenarios_from(*known, *forecast, seed, Purpose::kTesting),
          forecast == Forecast::kTrend
              ? "That is simulated from the trend of your log, and is for the next one only."
              : "That is simulated from your log, and holds while demand stays as it was."};
}

}  // namespace

UnseenDemand unseen_demand(const Problem& problem, const Model& model) {
  UnseenDemand unseen = before_scaling(problem, model);
  for (Matrix<double>& horizon : unseen.horizons) {
    for (double& cell : horizon.cells()) cell *= model.scale;
  }
  return unseen;
}

Outlook::Range range_of(std::vector<double> values, double stretch) {
  std::ranges::sort(values);
  const int outside = length(values) / 20;
  const double mean = sum(values) / length(values);
  const auto stretched = [&](double end) {
    return end > 0 && stretch != 1 ? mean * portable_exp(stretch * portable_log(end / mean)) : end;
  };
  return {mean, stretched(std::min(mean, values[outside])),
          stretched(std::max(mean, values[length(values) - 1 - outside]))};
}

std::optional<Outlook> look_ahead(const Problem& problem, const Plan& plan, const Model& model,
                                  int threads, double seconds) {
  UnseenDemand unseen = unseen_demand(problem, model);
  const Score score =
      unchecked::score(problem, plan, unseen.horizons, {.time_limit = seconds, .threads = threads});
  if (score.status != Status::kOptimal) return std::nullopt;
  const auto [ignored, low, high] = range_of(score.shares, unseen.stretch);
  const double share = score.service().share();
  return Outlook{range_of(score.outcomes.costs, unseen.stretch),
                 {share, std::min(low, share), std::clamp(high, share, 1.0)},
                 std::move(unseen.basis)};
}

double cells_to_score(const Problem& problem) {
  constexpr int kMostPeriodsThatCount = 10;
  return 1.0 * problem.window_count() * problem.customer_count() *
         std::min(problem.demand.window, kMostPeriodsThatCount);
}

double seconds_to_look_ahead(const Problem& problem) {
  constexpr double kSecondsForACell = 0.5e-6;
  constexpr int kUsualDraws = 40;
  const int horizons = problem.demand.dates.empty() ? problem.sample_count() : kUsualDraws;
  return kSecondsForACell * cells_to_score(problem) * horizons;
}

}  // namespace waystop
