#include "risk/mad_chain.h"

#include <algorithm>
#include <utility>

#include "risk/fitted_runs.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A longer chain loses too much of its bound when merged into two vectors of scenarios.
constexpr int kFewCustomers = 40;
/// Each step of a bound takes time and memory in proportion.
constexpr int kMostScenarios = 16 * kLanes;

/// The weight that mean-CVaR gives to the values of u from `from` up to 1.
double weight_above(double from, const Model& model) {
  const double tail = std::min(1.0, (1 - from) / (1 - model.cvar_level));
  return (1 - model.cvar_weight) * (1 - from) + model.cvar_weight * tail;
}

/// Scenarios `first` up to `last` of a chain, and how far their total demands spread.
struct ChainRun {
  int first;
  int last;
  double mean = 0;
  double spread = 0;
};

ChainRun measure(int first, int last, std::span<const double> totals,
                 std::span<const double> weights) {
  const auto part = [&](auto values) { return values.subspan(first, last - first); };
  ChainRun run{first, last, dot(part(totals), part(weights)) / sum(part(weights))};
  for (int at = first; at < last && last - first > 1; ++at) {
    run.spread += weights[at] * (totals[at] - run.mean) * (totals[at] - run.mean);
  }
  return run;
}

/// Cuts a chain into at most `most` runs, by splitting the widest run at its mean again and again.
std::vector<ChainRun> cut_into_runs(std::span<const double> totals, std::span<const double> weights,
                                    int most) {
  std::vector<ChainRun> runs = {measure(0, length(totals), totals, weights)};
  while (length(runs) < most) {
    const auto widest = std::ranges::max_element(runs, {}, &ChainRun::spread);
    const ChainRun run = *widest;
    if (run.spread <= 0) break;
    int cut = run.first + 1;
    while (cut < run.last - 1 && totals[cut] <= run.mean) ++cut;
    *widest = measure(cut, run.last, totals, weights);
    runs.insert(widest, measure(run.first, cut, totals, weights));
  }
  return runs;
}

}  // namespace

MadChain::MadChain(const Instance& instance) : service_costs_(instance.service_costs) {
  for (int t = 0; t < instance.windows(); ++t) {
    chains_.push_back(build_chain(instance.demand.summary(), t, instance.model));
  }
}

MadChain::Chain MadChain::build_chain(const DemandSummary& summary, int period,
                                      const Model& model) {
  Chain chain{{summary.low[period].begin(), summary.low[period].end()}, {{0, 0, 1}}};
  for (int i = 0; i < length(chain.low); ++i) {
    const double below = summary.mean[period][i] - summary.low[period][i];
    const double above = summary.high[period][i] - summary.mean[period][i];
    const double widest = below > 0 && above > 0 ? 2 * below * above / (below + above) : 0;
    const double mad = std::min(summary.mad[period][i], widest);
    if (mad == 0) {
      chain.low[i] = summary.mean[period][i];
      continue;
    }
    chain.steps.push_back({i, below, weight_above(mad / (2 * below), model)});
    chain.steps.push_back({i, above, weight_above(1 - mad / (2 * above), model)});
  }
  // So far a step holds the weight of all scenarios that include it.
  std::ranges::stable_sort(chain.steps, std::greater(), &Step::weight);
  for (int at = 0; at + 1 < length(chain.steps); ++at) {
    chain.steps[at].weight -= chain.steps[at + 1].weight;
  }
  // Steps below the first scenario with any weight are part of every scenario.
  while (chain.steps.front().weight == 0) {
    chain.steps.erase(chain.steps.begin());
    chain.low[chain.steps.front().customer] += std::exchange(chain.steps.front().rise, 0);
  }
  return chain;
}

Weights MadChain::nominal() const {
  Weights weights(chains_.size(), {1.0});
  return weights;
}

double MadChain::outcome_cost(int period, int /*outcome*/, Transport& transport) const {
  const Chain& chain = chains_[period];
  transport.serve(chain.low);
  double total = 0;
  for (const Step& step : chain.steps) {
    transport.add(step.customer, step.rise);
    total += step.weight * transport.cost();
  }
  return total;
}

std::vector<Scenario> MadChain::scenarios(int period, const Weights& /*weights*/) const {
  return merged(period, service_costs_.customers() <= kFewCustomers ? 2 * kLanes : 3 * kLanes);
}

std::vector<Scenario> MadChain::fitted_scenarios(int period, std::span<const int> layout,
                                                 double loss) const {
  Transport transport;
  transport.park(service_costs_, layout);
  return fitted_runs(merged(period, kMostScenarios), transport, loss);
}

std::vector<Scenario> MadChain::merged(int period, int most) const {
  const Chain& chain = chains_[period];
  std::vector<int> step_of;
  std::vector<double> totals;
  std::vector<double> weights;
  double total = 0;
  for (int at = 0; at < length(chain.steps); ++at) {
    total += chain.steps[at].rise;
    if (chain.steps[at].weight <= 0) continue;
    step_of.push_back(at);
    totals.push_back(total);
    weights.push_back(chain.steps[at].weight);
  }
  std::vector<Scenario> result;
  std::vector<double> demand = chain.low;
  int next = 0;
  for (const ChainRun& run : cut_into_runs(totals, weights, most)) {
    Scenario mean{demand, sum(std::span(weights).subspan(run.first, run.last - run.first))};
    for (double ahead = mean.weight; next <= step_of[run.last - 1]; ++next) {
      const Step& step = chain.steps[next];
      mean.demand[step.customer] += step.rise * ahead / mean.weight;
      demand[step.customer] += step.rise;
      ahead = std::max(0.0, ahead - step.weight);
    }
    result.push_back(std::move(mean));
  }
  return result;
}

WorstCase MadChain::worst_case(const Capacity& capacity, const Stop& stop) {
  return {weighted_sum(nominal(), outcome_costs(*this, service_costs_, capacity, stop)), nominal()};
}

}  // namespace waystop
