#include "analysis/job.h"
#include "analysis/simulator.h"
#include "analysis/unchecked.h"
#include "model/checks.h"
#include "risk/evaluator.h"
#include "rules/compile.h"
#include "service/transport.h"
#include "support/numbers.h"
#include "support/parallel.h"
#include "support/text.h"

namespace waystop {
namespace {

/// Gives a period's demand in a horizon. Each period is asked for its horizons in order.
using DemandSource = std::function<std::span<const double>(int period, int horizon)>;

/// Sums over horizons, for one period.
class PeriodTally {
 public:
  PeriodTally(const Tariff& tariff, std::span<const int> layout) : demand_(tariff.customers()) {
    transport_.park(tariff, layout);
    served_ = Matrix<double>(length(transport_.sites()), tariff.customers());
  }

  double serve(std::span<const double> demand) {
    const double cost = transport_.serve(demand);
    for (int i = 0; i < length(demand); ++i) demand_[i] += demand[i];
    for (int column = 0; column < served_.rows(); ++column) {
      for (const auto& [customer, amount] : transport_.state().shares[column])
        served_[column][customer] += amount;
    }
    return cost;
  }

  void add_to(Score& score, int t, const Plan& plan, std::span<const int> layout) const {
    const int horizons = length(score.outcomes.costs);
    std::vector<double> left = demand_;
    std::vector<double> at_site(layout.size());
    for (int column = 0; column < served_.rows(); ++column) {
      const int site = transport_.sites()[column];
      at_site[site] = sum(served_[column]) / horizons;
      for (int i = 0; i < length(left); ++i) {
        left[i] -= served_[column][i];
        if (served_[column][i] > 0)
          score.assignments.push_back({t, i, site, served_[column][i] / horizons});
      }
    }
    for (int i = 0; i < length(left); ++i) {
      score.demand[t][i] = demand_[i] / horizons;
      score.unserved[t][i] = left[i] > 1e-9 * demand_[i] ? left[i] / horizons : 0;
    }
    for (int unit = 0; unit < length(plan.units); ++unit) {
      const int site = plan.units[unit].stops[t];
      if (site != kNotServing) score.load[unit][t] = at_site[site] / layout[site];
    }
  }

 private:
  Transport transport_;
  std::vector<double> demand_;
  Matrix<double> served_;  ///< [occupied site][customer].
};

// Horizons go in batches, so that a stop finds every period equally far. The first always runs.
Score score_on(const Problem& problem, const Plan& plan, Score::Basis basis, int horizons,
               const DemandSource& source, Job& job) {
  const Instance instance = compile_rules(problem);
  require_priceable(instance);
  check_plan(problem, instance, plan);
  const Tariff& tariff = instance.tariff;
  const Counts counts = instance.count(plan);
  const int periods = problem.period_count();
  const int batch = std::clamp(200'000 / (periods * problem.customer_count()), 1, 500);
  std::vector<PeriodTally> tallies;
  for (int t = 0; t < periods; ++t) tallies.emplace_back(tariff, counts[t]);
  const Matrix<double> zero(periods, problem.customer_count());
  Score score{.basis = basis,
              .demand = zero,
              .unserved = zero,
              .load = Matrix<double>(length(plan.units), periods)};
  const double fixed = instance.first_stage_cost(plan).total();
  job.expect((horizons + batch - 1) / batch);
  for (int first = 0; first < horizons && (first == 0 || !job.stop().due()); first += batch) {
    Matrix<double> costs(std::min(batch, horizons - first), periods);
    with_threads(job.threads(), [&] {
      parallel_for(periods, 100.0 * costs.rows() * tariff.customers(), [&](int t) {
        for (int at = 0; at < costs.rows(); ++at)
          costs[at][t] = tallies[t].serve(source(t, first + at));
      });
    });
    for (int at = 0; at < costs.rows(); ++at)
      score.outcomes.costs.push_back(fixed + sum(costs[at]));
    job.finish_step();
  }
  if (length(score.outcomes.costs) < horizons) score.status = job.cut_short();
  for (int t = 0; t < periods; ++t) tallies[t].add_to(score, t, plan, counts[t]);
  return score;
}

void check_horizons(const Problem& problem, std::span<const Matrix<double>> horizons) {
  for (int s = 0; s < length(horizons); ++s) {
    if (horizons[s].rows() != problem.period_count() ||
        horizons[s].columns() != problem.customer_count() ||
        !std::ranges::all_of(horizons[s].cells(), is_amount)) {
      refuse("horizon {} must be [period][customer], which is {} x {}, of numbers from 0 to 1e12",
             s, problem.period_count(), problem.customer_count());
    }
  }
}

}  // namespace

Service Score::service() const {
  return {std::max(0.0, sum(demand.cells()) - sum(unserved.cells())), sum(unserved.cells())};
}

Score unchecked::score(const Problem& problem, const Plan& plan,
                       std::span<const Matrix<double>> horizons, const RunOptions& run) {
  Job job(run);
  check_horizons(problem, horizons);
  const Score::Basis own =
      problem.sample_count() > 0 ? Score::Basis::kSamples : Score::Basis::kMean;
  const Score::Basis basis = horizons.empty() ? own : Score::Basis::kGiven;
  if (horizons.empty()) horizons = problem.demand.samples;
  if (horizons.empty()) horizons = std::span(&problem.demand.mean, 1);
  return score_on(
      problem, plan, basis, length(horizons), [&](int t, int s) { return horizons[s][t]; }, job);
}

Score unchecked::simulate(const Problem& problem, const Plan& plan, const Simulation& simulation,
                          const RunOptions& run) {
  Job job(run);
  check_simulation(simulation);
  const DemandSummary summary = summarise(problem.demand);
  std::vector<Simulator> periods;
  for (int t = 0; t < problem.period_count(); ++t)
    periods.emplace_back(summary, simulation, run.seed, t);
  return score_on(
      problem, plan, Score::Basis::kSimulated, simulation.draws,
      [&](int t, int /*draw*/) { return periods[t].next(); }, job);
}

}  // namespace waystop
