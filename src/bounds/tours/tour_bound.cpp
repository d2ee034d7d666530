#include "bounds/tours/tour_bound.h"

#include <cmath>

#include "bounds/tours/tuning.h"
#include "support/portable_math.h"

namespace waystop::rounds {
namespace {

constexpr double kNearlyWhole = 1e-4;
/// A bound is a difference of sums that may dwarf it, so this share of them is taken off.
constexpr double kRounding = 1e-13;

/// A unit pays its own cost, and in each period either for being idle or the lowest fee.
Plane cost_of_units(const Instance& instance) {
  const double period = std::min(instance.idle_cost, std::ranges::min(instance.fees));
  Plane plane;
  for (const UnitType& type : instance.types)
    plane.slopes.push_back(type.unit_cost + period * instance.periods());
  return plane;
}

void smooth(std::vector<double>& prices, const std::vector<double>& newest, double kept) {
  if (prices.empty()) prices = newest;
  for (int at = 0; at < length(prices); ++at)
    prices[at] = kept * prices[at] + (1 - kept) * newest[at];
}

}  // namespace

TourBound::TourBound(const TravelTables& tables, const DemandModel& model,
                     const Incumbent& incumbent, double memory_limit, const Stop& stop)
    : instance_(tables.instance()),
      model_(model),
      incumbent_(incumbent),
      stop_(stop),
      legs_(distinct_legs(tables)),
      slots_(tables),
      memory_(tables),
      labelling_(tables, memory_),
      demand_(instance_, slots_),
      boxes_(all_fleets(instance_)) {
  raise(cost_of_units(instance_));
  const int rows = slots_.caps() + length(slots_.all()) + length(slots_.quotas());
  if (rows <= std::min(1.0 * tuning::kMostMasterRows, memory_limit / tuning::kBytesForARow))
    master_.emplace(tables, legs_, slots_, memory_, 2 * incumbent.objective(), stop);
}

double TourBound::value() const { return std::ranges::min(boxes_, {}, &FleetBox::bound).bound; }

void TourBound::prepare(const Weights& weights) {
  if (master_ && incumbent_.objective() < std::exchange(seeded_objective_, incumbent_.objective()))
    master_->add(incumbent_.plan());
  if (ascent_) return;
  demand_.reweigh(model_, weights);
  fit_boxes_to_incumbent();
  const auto box = std::ranges::min_element(boxes_, {}, &FleetBox::bound);
  const int steps = tuning::kFirstAscent << box->ascents;
  if (!master_ || steps > tuning::kLastAscent || box->bound >= incumbent_.cutoff()) return;
  const auto index = static_cast<int>(box - boxes_.begin());
  // The prices are still those of another box, or of other weights, and have further to go.
  const bool is_astray = std::exchange(last_box_, index) != index || model_.adaptive();
  const int falls = is_astray ? box->ascents / 2 : box->ascents;
  ++box->ascents;
  ascent_ = {.box = index,
             .steps = steps,
             .size = tuning::kFirstStep * portable_exp(falls * portable_log(tuning::kStepFall)),
             .shrinkage = portable_exp(portable_log(tuning::kLastStepShare) / steps)};
  master_->limit_fleet(*box);
}

void TourBound::fit_boxes_to_incumbent() {
  isolate(boxes_, instance_.units_by_type(incumbent_.plan()));
  const Plane units = cost_of_units(instance_);
  for (FleetBox& box : boxes_) {
    for (int type = 0; type < length(units.slopes); ++type) {
      if (units.slopes[type] * box.most[type] <= incumbent_.objective()) continue;
      const int affordable = static_cast<int>(incumbent_.objective() / units.slopes[type]);
      box.most[type] = std::max(box.least[type], affordable);
    }
    // The empty fleet has just one plan. If the rules allow it, it has been offered.
    if (sum(box.most) == 0) box.bound = instance_.admits({}) ? incumbent_.objective() : kInfinity;
  }
  raise(units);  // This rules out the boxes that have no allowed fleet.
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
  raise(plane);
  const FleetBox& box = boxes_[ascent.box];
  if (box.bound >= incumbent_.cutoff()) return false;

  const double ceiling = demand_.revenue() + master_->objective();
  const double within_reach = ceiling - box.bound;
  const bool is_closing = ++ascent.taken > ascent.steps;
  if (is_closing && ((ascent.misses > 0 && kept == 0) ||
                     ascent.taken > ascent.steps + tuning::kMostClosingSteps ||
                     within_reach < tuning::kSettledShare * (incumbent_.objective() - ceiling))) {
    split_if_fractional(ascent.box);
    return false;
  }
  if (ascent.taken % tuning::kStepsBetweenSplits == 0 && split_if_fractional(ascent.box))
    return false;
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

void TourBound::raise(const Plane& plane) {
  for (FleetBox& box : boxes_) box.bound = std::max(box.bound, box.lowest(plane, instance_.domain));
}

bool TourBound::split_if_fractional(int box) {
  for (int type = 0; type < length(instance_.types); ++type) {
    const double units = master_->units(type);
    if (std::abs(units - std::round(units)) < kNearlyWhole) continue;
    boxes_[box].ascents = 0;
    boxes_.push_back(boxes_[box].split_above(type, static_cast<int>(units)));
    return true;
  }
  return false;
}

}  // namespace waystop::rounds
