#include "bounds/tours/tour_bound.h"

#include <cmath>

#include "bounds/tours/tuning.h"
#include "support/portable_math.h"

namespace waystop::rounds {
namespace {

/// A bound is a difference of sums that may dwarf it, so this share of them is taken off.
constexpr double kRounding = 1e-13;

void smooth(std::vector<double>& prices, const std::vector<double>& newest, double kept) {
  if (prices.empty()) prices = newest;
  for (int at = 0; at < length(prices); ++at)
    prices[at] = kept * prices[at] + (1 - kept) * newest[at];
}

}  // namespace

TourBound::TourBound(const TravelTables& tables, const DemandModel& model, Incumbent& incumbent,
                     double memory_limit, const Stop& stop)
    : instance_(tables.instance()),
      model_(model),
      incumbent_(incumbent),
      stop_(stop),
      legs_(distinct_legs(tables)),
      slots_(tables),
      memory_(tables),
      labelling_(tables, memory_),
      demand_(instance_, slots_) {
  const int rows = slots_.caps() + length(slots_.all()) + length(slots_.quotas());
  if (rows <= std::min(1.0 * tuning::kMostMasterRows, memory_limit / tuning::kBytesForARow))
    master_.emplace(tables, legs_, slots_, memory_, 2 * incumbent.objective(), stop);
}

void TourBound::hand_over() {
  // Most planes are passed by later ones, and each that is kept slows the search for the lowest.
  std::vector<FleetMix> mixes = neighbours_of(instance_, last_mix_);
  mixes.push_back(last_mix_);
  for (const FleetMix& mix : mixes) {
    const auto best =
        std::ranges::max_element(planes_, {}, [&](const Plane& plane) { return plane.at(mix); });
    if (best != planes_.end() && best->at(mix) > incumbent_.fleets().at(mix))
      incumbent_.bound_mixes(*best);
  }
  planes_.clear();
  incumbent_.prove_by_fleets(Stop());
}

// An ascent near the best fleet gives a plane that rules out all the fleets beyond it.
FleetMix TourBound::next_fleet(const FleetMix& lowest) const {
  FleetMix mix = instance_.units_by_type(incumbent_.plan());
  const auto distance = [&](const FleetMix& other) {
    int units = 0;
    for (int type = 0; type < length(other); ++type) units += std::abs(other[type] - lowest[type]);
    return units;
  };
  while (mix != lowest && (sum(mix) == 0 || ascents_.contains(mix) ||
                           incumbent_.fleets().at(mix) >= incumbent_.cutoff()))
    mix = std::ranges::min(neighbours_of(instance_, mix), {}, distance);
  return mix;
}

void TourBound::prepare(const Weights& weights) {
  if (master_ && incumbent_.objective() < std::exchange(seeded_objective_, incumbent_.objective()))
    master_->add(incumbent_.plan());
  if (ascent_) return;
  demand_.reweigh(model_, weights);
  const std::optional<FleetMix> lowest = incumbent_.prove_by_fleets(stop_);
  if (!master_ || !lowest || incumbent_.is_proven()) return;
  const FleetMix mix = next_fleet(*lowest);
  int& ascents = ascents_[mix];
  const int steps = tuning::kFirstAscent << ascents;
  if (steps > tuning::kLastAscent) return;
  // The prices are still those of another fleet, or of other weights, and have further to go.
  const bool is_astray = std::exchange(last_mix_, mix) != mix || model_.adaptive();
  const int falls = is_astray ? ascents / 2 : ascents;
  ++ascents;
  ascent_ = {.mix = mix,
             .bound = incumbent_.fleets().at(mix),
             .steps = steps,
             .size = tuning::kFirstStep * portable_exp(falls * portable_log(tuning::kStepFall)),
             .shrinkage = portable_exp(portable_log(tuning::kLastStepShare) / steps)};
  master_->fix_fleet(mix);
}

void TourBound::advance(double more) {
  for (const double pause = work() + more; ascent_ && work() < pause;) {
    if (!step(*ascent_)) ascent_.reset();
  }
}

bool TourBound::step(Ascent& ascent) {
  master_->set_prizes(demand_.prizes());
  if (!master_->solve()) return false;
  ++steps_;
  work_ += master_->work() + demand_.work();
  const double kept = std::max(0.0, tuning::kSmoothing - ascent.misses * (1 - tuning::kSmoothing));
  smooth(supply_prices_, master_->supply_prices(), kept);
  smooth(quota_prices_, master_->quota_prices(), kept);
  const double levels = value_of_levels();
  Plane plane{demand_.revenue() + levels - kRounding * (demand_.revenue() + std::abs(levels))};
  std::vector<Tour> tours = price_routes(plane);
  ascent.bound = std::max(ascent.bound, plane.at(ascent.mix));
  planes_.push_back(std::move(plane));
  if (ascent.bound >= incumbent_.cutoff()) return false;

  const double ceiling = demand_.revenue() + master_->objective();
  const double within_reach = ceiling - ascent.bound;
  const bool is_closing = ++ascent.taken > ascent.steps;
  if (is_closing && ((ascent.misses > 0 && kept == 0) ||
                     ascent.taken > ascent.steps + tuning::kMostClosingSteps ||
                     within_reach < tuning::kSettledShare * (incumbent_.objective() - ceiling))) {
    return false;
  }
  if (!is_closing) demand_.step(master_->level_shares(), ascent.size *= ascent.shrinkage);
  if (ascent.taken % tuning::kStepsBetweenMemories == 0) {
    if (!is_closing) {
      for (const Tour& tour : master_->tours_in_use()) memory_.learn(tour);
    }
    master_->prune();
  }
  const int added = master_->add(std::move(tours));
  tours_ += added;
  ascent.misses = added > 0 ? 0 : ascent.misses + 1;
  return true;
}

std::vector<Tour> TourBound::price_routes(Plane& plane) {
  std::vector<Tour> tours;
  for (int type = 0; type < length(instance_.types); ++type) {
    double& slope = plane.slopes.emplace_back(instance_.idle_unit_cost(type));
    for (int at = 0; at < length(legs_); ++at) {
      const Leg& leg = legs_[at];
      auto [most, found] =
          labelling_.best_tours(leg, type, slots_.of(leg.window, type), supply_prices_, stop_);
      slope -= length(leg.copies) * most;
      for (Tour& tour : found) tours.emplace_back(std::move(tour)).leg = at;
    }
  }
  return tours;
}

double TourBound::value_of_levels() const {
  double total = dot(quota_prices_, slots_.quotas());
  for (const Slot& slot : slots_.all()) {
    double best = 0;
    for (int level = slot.first_level; const auto [least, most] : slot.levels) {
      double value = -demand_.prizes()[level++];
      for (int at = slot.first_cap; const int cap : slot.caps)
        value += supply_prices_[at++] * std::min(least, cap);
      for (const Slot::Credit& credit : slot.credits)
        value -= quota_prices_[credit.quota] * std::min(most, credit.most);
      best = std::min(best, value);
    }
    total += best;
  }
  return total;
}

}  // namespace waystop::rounds
