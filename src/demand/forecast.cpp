#include "demand/forecast.h"

#include "demand/drift.h"
#include "demand/pooled.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A guess from a population is taken to be out by about a half.
constexpr double kVarianceOfAGuess = 0.25;

/// A multiple of the solver's eight lanes, and fewer where they would not fit in memory.
int count_scenarios(const Matrix<double>& horizon, Purpose purpose) {
  const bool planning = purpose == Purpose::kPlanning;
  const int most_values = planning ? 10'000'000 : 300'000;
  return 8 * std::clamp(most_values / 8 / length(horizon.cells()), 2, planning ? 6 : 25);
}

Strata strata_for(const Matrix<double>& horizon, std::uint64_t seed, Purpose purpose) {
  return {count_scenarios(horizon, purpose), Random(seed, static_cast<int>(purpose))};
}

bool has_demand(const Past& past, int customer) {
  return std::ranges::any_of(past.samples, [&](const Matrix<double>& sample) {
    return std::ranges::any_of(counting(0, sample.rows()),
                               [&](int t) { return sample[t][customer] > 0; });
  });
}

/// A guessed place rises and falls with the others.
void add_guesses(Law& law, const Problem& problem, const Past& past, Strata& strata) {
  const double usual = sum(past.totals.cells()) / past.horizons();
  for (int i = 0; i < problem.customer_count(); ++i) {
    const std::optional<double> guess = problem.customers[i].guess;
    if (!guess || has_demand(past, i)) continue;
    for (int t = 0; t < law.shares.rows(); ++t) {
      law.shares[t][i] = *guess / usual;
      law.square[t][i] = 0;
    }
    const std::vector<double>& normals = strata.normals();
    for (int j = 0; j < strata.count(); ++j)
      law.places[j][i] = gamma_factor(kVarianceOfAGuess, normals[j]);
  }
}

void keep_in_bounds(Matrix<double>& scenario, const Demand& demand) {
  for (int cell = 0; cell < length(scenario.cells()); ++cell) {
    double& value = scenario.cells()[cell];
    value = std::min(value, demand.high.empty() ? kMaxNumber : demand.high.cells()[cell]);
    if (!demand.low.empty()) value = std::max(value, demand.low.cells()[cell]);
  }
}

}  // namespace

Scenarios scenarios_from(const Problem& problem, Forecast forecast, std::uint64_t seed,
                         Purpose purpose) {
  const Past past(problem.demand.samples);
  if (sum(past.totals.cells()) == 0) return {{past.samples.front()}};
  Strata strata = strata_for(past.samples.front(), seed, purpose);
  Law law = forecast == Forecast::kTrend ? Drift(past, Timeline(problem.demand)).law(strata)
                                         : pooled_law(past, strata);
  add_guesses(law, problem, past, strata);
  std::vector<Matrix<double>> scenarios = draw(law, strata);
  for (Matrix<double>& scenario : scenarios) keep_in_bounds(scenario, problem.demand);
  return {std::move(scenarios), law.stretch};
}

std::vector<Matrix<double>> scenarios_from_estimates(const Demand& demand, std::uint64_t seed) {
  constexpr double kVariancePerSquaredDeviation = std::numbers::pi / 2;  // Of a normal law.
  Strata strata = strata_for(demand.mean, seed, Purpose::kTesting);
  std::vector scenarios(strata.count(), demand.mean);
  const std::vector<double> common = strata.normals();
  for (int i = 0; i < demand.mean.columns(); ++i) {
    const std::vector<double>& own = strata.normals();
    for (int t = 0; t < demand.mean.rows(); ++t) {
      const double spread = demand.mean[t][i] > 0 ? demand.mad[t][i] / demand.mean[t][i] : 0;
      for (int j = 0; j < strata.count(); ++j) {
        scenarios[j][t][i] *= gamma_factor(kVariancePerSquaredDeviation * spread * spread,
                                           (common[j] + own[j]) / std::numbers::sqrt2);
      }
    }
  }
  for (Matrix<double>& scenario : scenarios) keep_in_bounds(scenario, demand);
  return scenarios;
}

Drifting judge_drift(const Demand& demand) {
  constexpr double kSomeEvidence = 0.5;
  constexpr double kClearEvidence = 2;
  const Past past(demand.samples);
  if (sum(past.totals.cells()) == 0) return Drifting::kNo;
  const double evidence = Drift(past, Timeline(demand)).evidence();
  if (evidence >= kClearEvidence) return Drifting::kClearly;
  return evidence >= kSomeEvidence ? Drifting::kPerhaps : Drifting::kNo;
}

}  // namespace waystop
