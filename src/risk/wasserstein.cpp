#include "risk/wasserstein.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <utility>

#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A sample keeps some weight, so that it stays among the scenarios.
constexpr double kMostShifted = 0.999;
/// The first prices are far out, so the sets for them are not worth a proof.
constexpr int kProbingRounds = 16;

/// Calls `job(period, sample, transport)` for every pair, with the period's units parked.
template <typename Job>
void for_each_sample(const ServiceCosts& service_costs, const Capacity& capacity, int samples,
                     const Job& job) {
  constexpr int kBatch = 8;
  const int batches = (samples + kBatch - 1) / kBatch;
  parallel_for(capacity.rows() * batches, 1000.0 * service_costs.customers(), [&](int task) {
    const int t = task / batches;
    const int first = task % batches * kBatch;
    Transport transport;
    transport.park(service_costs, capacity[t]);
    for (int s = first; s < std::min(first + kBatch, samples); ++s) job(t, s, transport);
  });
}

}  // namespace

Wasserstein::Wasserstein(const Instance& instance)
    : SampleAverage(instance), high_(instance.demand.summary().high), raised_(instance.windows()) {
  const Model& model = instance.model;
  if (model.cvar_weight < 1) terms_.push_back({0, 1 - model.cvar_weight});
  if (model.cvar_weight > 0) terms_.push_back({model.cvar_level, model.cvar_weight});
}

int Wasserstein::outcome_count(int period) const { return samples() + length(raised_[period]); }

std::span<const double> Wasserstein::demand(int period, int outcome) const {
  if (outcome < samples()) return SampleAverage::demand(period, outcome);
  return raised_[period][outcome - samples()].demand;
}

Weights Wasserstein::no_weights() const {
  Weights weights;
  for (int t = 0; t < length(raised_); ++t) weights.emplace_back(outcome_count(t));
  return weights;
}

int Wasserstein::outcome_of(int period, std::vector<double> demand) {
  std::vector<Raised>& known = raised_[period];
  const auto at =
      static_cast<int>(std::ranges::find(known, demand, &Raised::demand) - known.begin());
  if (at == length(known)) {
    std::vector<double> distances;
    for (int s = 0; s < samples(); ++s) {
      const std::span<const double> sample = SampleAverage::demand(period, s);
      double& distance = distances.emplace_back();
      for (int i = 0; i < length(demand); ++i) distance += std::abs(demand[i] - sample[i]);
    }
    known.push_back({std::move(demand), std::move(distances)});
  }
  return samples() + at;
}

void Wasserstein::list_moves(int period, std::span<const double> costs, std::span<const int> raised,
                             std::span<std::vector<Move>> moves) const {
  for (int s = 0; s < samples(); ++s) {
    moves[s] = {{costs[s], 0}};
    for (const int outcome : raised)
      moves[s].push_back({costs[outcome], raised_[period][outcome - samples()].distance[s]});
  }
}

Weights Wasserstein::heaviest(const ByOutcome& costs) const {
  const int samples = this->samples();
  Moves moves(length(costs), samples);
  for (int t = 0; t < moves.rows(); ++t) {
    std::vector<int> raised(raised_[t].size());
    std::iota(raised.begin(), raised.end(), samples);
    list_moves(t, costs[t], raised, moves[t]);
  }
  Weights weights = no_weights();
  for (const Term& term : terms_) {
    for (const auto& [t, s, move, weight] : spend(moves, model().radius, term.level).shares) {
      weights[t][move == 0 ? s : samples + move - 1] += term.share * weight;
    }
  }
  return weights;
}

// Low outcomes, which few samples lie under, choose first. Each takes its weight from the samples
// that have the least to come down.
std::vector<Wasserstein::Shift> Wasserstein::shifts(int period,
                                                    std::span<const double> weights) const {
  std::vector<double> totals;
  for (int at = 0; at < length(weights); ++at) totals.push_back(sum(demand(period, at)));
  std::vector<int> sources;
  std::vector<double> left;
  for (int s = 0; s < samples(); ++s) {
    sources.push_back(s);
    left.push_back(1.0 / samples() - weights[s]);
  }
  std::vector<int> targets(weights.size() - sources.size());
  std::iota(targets.begin(), targets.end(), samples());
  std::ranges::stable_sort(targets, {}, [&](int outcome) { return totals[outcome]; });
  std::vector<Shift> shifts;
  for (const int outcome : targets) {
    double wanted = weights[outcome];
    if (wanted <= 0) continue;
    const std::vector<double>& from = raised_[period][outcome - samples()].distance;
    std::ranges::stable_sort(sources, {}, [&](int s) { return from[s] + totals[s]; });
    for (const int s : sources) {
      const double weight = std::min(wanted, left[s]);
      if (weight <= 0) continue;
      wanted -= weight;
      left[s] -= weight;
      shifts.push_back({s, outcome, weight, from[s]});
    }
  }
  return shifts;
}

Wasserstein::Condensed Wasserstein::condense(const Weights& weights, int most_raised) const {
  Condensed condensed{no_weights(), std::vector<double>(weights.size())};
  for (int t = 0; t < length(weights); ++t) {
    const std::vector<Shift> all = shifts(t, weights[t]);
    std::vector<double> spent(outcome_count(t) + most_raised);
    for (const Shift& shift : all) spent[shift.outcome] += shift.weight * shift.distance;
    std::vector<double> ranked = spent;
    std::ranges::sort(ranked, std::greater());
    const double all_spent = sum(spent);
    const double kept = sum(std::span(ranked).first(most_raised));
    std::vector<double>& result = condensed.weights[t];
    std::fill_n(result.begin(), samples(), 1.0 / samples());
    for (const Shift& shift : all) {
      if (kept == 0 || spent[shift.outcome] < ranked[most_raised - 1]) continue;
      const double weight =
          std::min(shift.weight * all_spent / kept, kMostShifted * result[shift.sample]);
      result[shift.sample] -= weight;
      result[shift.outcome] += weight;
      condensed.distances[t] += weight * shift.distance;
    }
  }
  return condensed;
}

std::vector<double> Wasserstein::heaviest_in(int period, std::span<const double> costs,
                                             double radius) const {
  std::vector<int> raised;
  for (int outcome = samples(); outcome < length(costs); ++outcome) {
    if (costs[outcome] != 0) raised.push_back(outcome);
  }
  Moves moves(1, samples());
  list_moves(period, costs, raised, moves[0]);
  std::vector<double> weights(costs.size());
  for (const auto& [t, s, move, weight] : spend(moves, radius, 0).shares)
    weights[move == 0 ? s : raised[move - 1]] += weight;
  return weights;
}

PriceCurve Wasserstein::price_curve(int period, Transport& transport, int walks,
                                    const Stop& stop) const {
  PriceCurve curve;
  for (int s = 0; s < samples(); ++s) {
    RaiseSearch search(demand(period, s), high_[period], transport);
    curve.add(PriceCurve(search.survey(walks, transport, stop)), 1.0 / samples());
  }
  return curve;
}

// Spends the radius on the sets known so far, then asks for better sets at the price that results.
// When there are none, that price proves the spending optimal.
Spending Wasserstein::spend_exactly(Matrix<RaiseSearch>& searches, const Capacity& capacity,
                                    double level, const Stop& stop) const {
  for (int round = 0;; ++round) {
    Moves moves(searches.rows(), searches.columns());
    std::ranges::transform(searches.cells(), moves.cells().begin(), &RaiseSearch::moves);
    Spending spending = spend(moves, model().radius, level);
    std::atomic<bool> found = false;
    for_each_sample(service_costs(), capacity, searches.columns(),
                    [&](int t, int s, Transport& transport) {
                      stop.check();
                      RaiseSearch& search = searches[t][s];
                      if (round < kProbingRounds ? search.probe(spending.price, transport)
                                                 : search.refine(spending.price, transport, stop))
                        found = true;
                    });
    if (!found) return spending;
  }
}

WorstCase Wasserstein::worst_case(const Capacity& capacity, const Stop& stop) {
  Matrix<RaiseSearch> searches(capacity.rows(), samples());
  for_each_sample(service_costs(), capacity, searches.columns(),
                  [&](int t, int s, Transport& transport) {
                    stop.check();
                    searches[t][s] = RaiseSearch(demand(t, s), high_[t], transport);
                  });
  WorstCase worst{0, no_weights()};
  for (const Term& term : terms_) {
    const Spending spending = spend_exactly(searches, capacity, term.level, stop);
    worst.value += term.share * spending.value;
    for (const auto& [t, s, move, weight] : spending.shares) {
      const int outcome = move == 0 ? s : outcome_of(t, searches[t][s].demand(move));
      worst.weights[t].resize(outcome_count(t));
      worst.weights[t][outcome] += term.share * weight;
    }
  }
  return worst;
}

}  // namespace waystop
