#include "bounds/branch_and_price/tree/responses.h"

#include <cmath>

#include "bounds/branch_and_price/tuning.h"

namespace waystop {
namespace {

/// What each period takes of `radius` at `price`. There the adversary is indifferent to some steps,
/// and goes the same share of each.
std::vector<double> radii_at(std::span<const PriceCurve> curves, double price, double radius) {
  std::vector<double> radii;
  std::vector<double> tied;
  for (const PriceCurve& curve : curves) {
    radii.push_back(curve.distance(price));
    tied.push_back(curve.distance(std::nextafter(price, -1.0)) - radii.back());
  }
  const double share = sum(tied) > 0 ? std::clamp((radius - sum(radii)) / sum(tied), 0.0, 1.0) : 0;
  for (int t = 0; t < length(radii); ++t) radii[t] += share * tied[t];
  return radii;
}

}  // namespace

std::unique_ptr<Responses> Responses::if_needed(Context& context, const Weights& weights,
                                                const Plan& plan, double gap) {
  const auto* const model = dynamic_cast<const Wasserstein*>(&context.model);
  if (model == nullptr || context.instance.model.cvar_weight > 0) return nullptr;
  auto responses = std::make_unique<Responses>(context, *model, weights, gap);
  if (!responses->spreads_radius()) return nullptr;
  const Counts counts = context.instance.count(plan);
  double gain = responses->constant();
  for (int t = 0; t < counts.rows(); ++t)
    gain += responses->cost(t, counts[t]) - context.costs.cost(t, counts[t], weights[t]);
  return gain > tuning::kHedgedShare * gap ? std::move(responses) : nullptr;
}

Responses::Responses(Context& context, const Wasserstein& model, const Weights& weights, double gap)
    : context_(context),
      model_(model),
      first_gap_(gap),
      fixed_(model_.condense(weights, tuning::kRaisedOutcomes)),
      terms_{all_prices(), fixed_.distances},
      known_(weights.size()),
      bytes_(weights.size()) {}

// No demand adds more than its cost unserved, so at higher prices nothing moves.
PriceRange Responses::all_prices() const {
  return {0, std::ranges::max(context_.service_costs.unmet)};
}

// Otherwise plans dodge by their choice of periods, which only weights that move can answer.
bool Responses::spreads_radius() const {
  const int periods = length(fixed_.distances);
  const double least = tuning::kUsedRadius * radius() / periods;
  const auto used = std::ranges::count_if(fixed_.distances, [&](double d) { return d > least; });
  return static_cast<double>(used) >= tuning::kSpreadPeriods * periods;
}

TablePtr Responses::heavier(int period, const ScenarioTable& table,
                            const VolumeAlgorithm& ascent) const {
  ByOutcome costs = {std::vector<double>(fixed_.weights[period].size())};
  ascent.add_mean_costs(costs);
  std::vector<double> weights = model_.heaviest_in(period, costs[0], fixed_.distances[period]);
  for (int s = 0; s < table.scenarios(); ++s) {
    double& weight = weights[table.outcome(s)];
    const double last = table.weight(s / kLanes).v[s % kLanes];
    weight = last + tuning::kNodeWeightStep * (weight - last);
  }
  return std::make_shared<const ScenarioTable>(table.reweighed(weights));
}

// It takes on the least that r_t - d_t is worth, so that a cut bounds what is left to the layout.
double Responses::constant() const {
  double total = terms_.prices.least(radius() - sum(terms_.radii));
  for (int t = 0; t < length(terms_.radii); ++t)
    total += terms_.prices.least(terms_.radii[t] - fixed_.distances[t]);
  return total;
}

PriceCurve Responses::trace(int period, std::span<const int> layout, int walks) const {
  thread_local Transport transport;
  transport.park(context_.service_costs, layout);
  return model_.price_curve(period, transport, walks, context_.stop);
}

Responses::Known& Responses::known(int period, std::span<const int> layout) {
  LayoutMap<Known>& known = known_[period];
  if (const auto entry = known.find(layout); entry != known.end()) return entry->second;
  if (bytes_[period] * length(known_) > context_.memory.cache_bytes()) {
    known.clear();
    bytes_[period] = 0;
  }
  Known fresh{context_.costs.cost(period, layout, fixed_.weights[period]),
              trace(period, layout, 1)};
  bytes_[period] += 150 + 4.0 * length(layout) + fresh.curve.bytes();
  return known[Layout(layout.begin(), layout.end())] = std::move(fresh);
}

double Responses::cost(int period, const Known& known) const {
  const double radius = terms_.radii[period];
  const double in_constant = terms_.prices.least(radius - fixed_.distances[period]);
  return std::max(known.weighed, known.curve.least(radius, terms_.prices) - in_constant);
}

double Responses::cost(int period, std::span<const int> layout, double enough) {
  Known& entry = known(period, layout);
  if (const double first = cost(period, entry); entry.thorough || first >= enough) return first;
  entry.curve = trace(period, layout, tuning::kThoroughWalks);
  entry.thorough = true;
  return cost(period, entry);
}

// Radii that suit the mixture lose it nothing, but loosen the cuts in step with the range's width.
Responses::Terms Responses::narrowed(const PriceRange& prices, std::vector<double> radii) const {
  double loss = 0;
  for (int t = 0; t < length(radii); ++t)
    loss += std::abs(radii[t] - fixed_.distances[t]) * (prices.high - prices.low);
  if (loss > tuning::kRadiiLoss * first_gap_) radii = fixed_.distances;
  return {prices, std::move(radii), terms_.splits + 1};
}

std::optional<std::array<Responses::Terms, 2>> Responses::split(
    const std::vector<MasterBlock::Part>& parts, double least_gain) {
  if (terms_.splits >= tuning::kMostPriceSplits) return std::nullopt;
  double apart = constant();
  std::vector<PriceCurve> curves(known_.size());
  for (const auto& [t, layout, share] : parts) {
    apart += share * cost(t, *layout);
    curves[t].add(known(t, *layout).curve, share);
  }
  PriceCurve all;
  for (const PriceCurve& curve : curves) all.add(curve, 1);
  if (all.least(radius(), terms_.prices) - apart < least_gain) return std::nullopt;
  const double price = all.best_price(radius(), terms_.prices);
  const std::vector<double> radii = radii_at(curves, price, radius());
  const auto [low, high] = terms_.prices;
  const double margin = tuning::kLeastPricePart * (high - low);
  const double at = std::clamp(price, low + margin, high - margin);
  return std::array{narrowed({low, at}, radii), narrowed({at, high}, radii)};
}

double Responses::ceiling(int period, std::span<const int> layout) const {
  return trace(period, layout, kAnyNumber).least(fixed_.distances[period], all_prices());
}

double Responses::surcharge(const Counts& counts) const {
  PriceCurve all;
  for (int t = 0; t < counts.rows(); ++t) all.add(trace(t, counts[t], kAnyNumber), 1);
  return all.least(radius(), terms_.prices) - all.least(radius(), all_prices());
}

}  // namespace waystop
