#include "analysis/job.h"
#include "analysis/simulator.h"
#include "analysis/unchecked.h"
#include "model/checks.h"
#include "platform/parallel.h"
#include "risk/evaluator.h"
#include "rules/compile.h"
#include "service/deliveries.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// Gives a window's demand in a horizon. Each window is asked for its horizons in order.
using DemandSource = std::function<std::span<const double>(int window, int horizon)>;

/// Returns the demand that each site serves.
std::vector<double> add_window(Score& score, int window, const Deliveries& deliveries, int sites) {
  const int horizons = length(score.outcomes.costs);
  const std::span<const double> demand = deliveries.demand();
  std::vector<double> left(demand.begin(), demand.end());
  std::vector<double> at_site(sites);
  for (int column = 0; column < length(deliveries.sites()); ++column) {
    const int site = deliveries.sites()[column];
    const std::span<const double> served = deliveries.served()[column];
    at_site[site] = sum(served) / horizons;
    for (int i = 0; i < length(left); ++i) {
      left[i] -= served[i];
      if (served[i] > 0) score.assignments.push_back({window, i, site, served[i] / horizons});
    }
  }
  for (int i = 0; i < length(left); ++i) {
    score.demand[window][i] = demand[i] / horizons;
    score.unserved[window][i] = left[i] > 1e-9 * demand[i] ? left[i] / horizons : 0;
  }
  return at_site;
}

void add_deliveries(Score& score, const Instance& instance, const Plan& plan,
                    std::span<const Deliveries> by_window) {
  const Capacity capacity = instance.capacity(plan);
  for (int window = 0; window < length(by_window); ++window) {
    const std::vector<double> at_site =
        add_window(score, window, by_window[window], instance.sites());
    for (int unit = 0; unit < length(plan.units); ++unit) {
      const double own = instance.types[instance.type_of(plan.units[unit])].capacity;
      for (int t = window * instance.window; t < (window + 1) * instance.window; ++t) {
        const int site = plan.units[unit].stops[t];
        if (site != kNotServing)
          score.load[unit][t] = at_site[site] * (own / capacity[window][site]);
      }
    }
  }
}

double share_served(std::span<const Service> windows) {
  Service total;
  for (const auto& [served, unserved] : windows) {
    total.served += served;
    total.unserved += unserved;
  }
  return total.share();
}

/// Where journeys cost nothing, any stop within reach would do. Then people go to the nearest.
std::optional<ServiceCosts> nearest_first(const Problem& problem, const ServiceCosts& costs) {
  constexpr double kShareOfUnmet = 1e-7;
  if (problem.costs.access > 0 && !problem.standard) return std::nullopt;
  ServiceCosts guide = costs;
  const double price = kShareOfUnmet * std::ranges::max(costs.unmet);
  double farthest = 0;
  for (const double distance : problem.distance.cells())
    farthest = std::max(farthest, distance < kInfinity ? distance : 0);
  for (int j = 0; j < guide.sites() && farthest > 0; ++j) {
    for (int i = 0; i < guide.customers(); ++i) {
      if (guide.access[j][i] < kInfinity)
        guide.access[j][i] += price * problem.distance[i % guide.places()][j] / farthest;
    }
  }
  return guide;
}

// Horizons go in batches, so that a stop finds every window equally far. The first always runs.
Score score_on(const Problem& problem, const Plan& plan, Score::Basis basis, int horizons,
               const DemandSource& source, Job& job) {
  const Instance instance = compile_rules(problem);
  instance.require_known("the pricing of a plan");
  check_priceable(problem, plan);
  const ServiceCosts& service_costs = instance.service_costs;
  const Capacity capacity = instance.capacity(plan);
  const int windows = instance.windows();
  const int batch = std::clamp(200'000 / (windows * problem.customer_count()), 1, 500);
  std::vector<Deliveries> tallies;
  const std::optional<ServiceCosts> guide = nearest_first(problem, service_costs);
  for (int t = 0; t < windows; ++t)
    tallies.emplace_back(service_costs, capacity[t], guide ? &*guide : nullptr);
  const Matrix<double> zero(windows, problem.customer_count());
  Score score{.basis = basis,
              .demand = zero,
              .unserved = zero,
              .load = Matrix<double>(length(plan.units), instance.periods())};
  const double fixed = instance.first_stage_total(plan, /*as_is=*/true);
  job.expect((horizons + batch - 1) / batch);
  for (int first = 0; first < horizons && (first == 0 || !job.stop().due()); first += batch) {
    Matrix<double> costs(std::min(batch, horizons - first), windows);
    Matrix<Service> services(costs.rows(), windows);
    with_threads(job.threads(), [&] {
      parallel_for(windows, 100.0 * costs.rows() * service_costs.customers(), [&](int t) {
        for (int at = 0; at < costs.rows(); ++at) {
          costs[at][t] = tallies[t].serve(source(t, first + at));
          services[at][t] = tallies[t].latest();
        }
      });
    });
    for (int at = 0; at < costs.rows(); ++at) {
      score.outcomes.costs.push_back(fixed +
                                     instance.demand_weight * std::max(0.0, sum(costs[at])));
      score.shares.push_back(share_served(services[at]));
    }
    job.finish_step();
  }
  if (length(score.outcomes.costs) < horizons) score.status = job.cut_short();
  add_deliveries(score, instance, plan, tallies);
  return score;
}

void check_horizons(const Problem& problem, std::span<const Matrix<double>> horizons) {
  for (int s = 0; s < length(horizons); ++s) {
    if (horizons[s].rows() != problem.window_count() ||
        horizons[s].columns() != problem.customer_count() ||
        !std::ranges::all_of(horizons[s].cells(), is_amount)) {
      refuse("horizon {} must be {}, which is {} x {}, of numbers from 0 to 1e12", s,
             Shape::of_demand(problem).layout, problem.window_count(), problem.customer_count());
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
  for (int t = 0; t < problem.window_count(); ++t)
    periods.emplace_back(summary, simulation, run.seed, t);
  return score_on(
      problem, plan, Score::Basis::kSimulated, simulation.draws,
      [&](int t, int /*draw*/) { return periods[t].next(); }, job);
}

}  // namespace waystop
