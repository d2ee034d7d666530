#include "bounds/tours/tour_bound.h"

#include <cmath>

#include "model/visits.h"
#include "support/portable_math.h"

namespace waystop::rounds {

TourBound::TourBound(const TravelTables& tables, const DemandModel& model, Incumbent& incumbent,
                     double memory_limit, const Stop& stop)
    : instance_(tables.instance()),
      model_(model),
      incumbent_(incumbent),
      stop_(stop),
      dual_(tables, stop),
      by_shifts_(dual_.courses(), incumbent),
      fits_(dual_.bytes() <= memory_limit),
      setting_{instance_.units_by_type(incumbent.plan())} {}

void TourBound::hand_over() {
  // Most planes are passed by later ones, and each that is kept slows the search for the lowest.
  std::vector<FleetMix> mixes = neighbours_of(instance_, setting_.mix);
  mixes.push_back(setting_.mix);
  for (const FleetMix& mix : mixes) {
    const auto best =
        std::ranges::max_element(planes_, {}, [&](const Plane& plane) { return plane.at(mix); });
    if (best != planes_.end() && best->at(mix) > incumbent_.fleets().at(mix))
      incumbent_.bound_mixes(*best);
  }
  if (!planes_.empty() || steps_ == 0) incumbent_.prove_by_fleets(Stop());
  planes_.clear();
  if (by_shifts_.applies()) incumbent_.prove(by_shifts_.at(by_shifts_.lowest()));
}

// An ascent near the best fleet gives a plane that rules out all the fleets beyond it.
FleetMix TourBound::next_fleet(const FleetMix& lowest) const {
  FleetMix mix = instance_.units_by_type(incumbent_.plan());
  const auto distance = [&](const FleetMix& other) {
    int units = 0;
    for (int type = 0; type < length(other); ++type) units += std::abs(other[type] - lowest[type]);
    return units;
  };
  while (mix != lowest && (sum(mix) == 0 || ascents_.contains({mix}) ||
                           incumbent_.fleets().at(mix) >= incumbent_.cutoff()))
    mix = std::ranges::min(neighbours_of(instance_, mix), {}, distance);
  // More of a type that costs nothing can only lower the bound.
  for (int type = 0; type < length(mix); ++type) {
    if (instance_.idle_unit_cost(type) > 0) continue;
    while (sum(mix) < incumbent_.affordable_units() &&
           mix[type] < instance_.types[type].max_units.value_or(kAnyNumber))
      ++mix[type];
  }
  return mix;
}

/// All that the best plan costs beyond its units, for each of its visits.
double TourBound::cost_of_a_visit() const {
  const Plan& plan = incumbent_.plan();
  double cost = incumbent_.objective();
  for (const Unit& unit : plan.units)
    cost -= instance_.money_weight * instance_.types[instance_.type_of(unit)].unit_cost;
  const int visits = length(visits_of(plan));
  return std::max(cost, tuning::kLeastVariableShare * incumbent_.objective()) /
         (visits > 0 ? visits : instance_.sites() * instance_.windows());
}

/// The same, for each period of the shifts that it works.
double TourBound::cost_of_a_period() const {
  int shifts = 0;
  for (const Unit& unit : incumbent_.plan().units)
    shifts += instance_.travel_of(unit).drive(unit.stops).shifts;
  return visit_cost_ * length(visits_of(incumbent_.plan())) /
         std::max(1, shifts * instance_.travel.shift_length());
}

void TourBound::prepare(const Weights& weights) {
  visit_cost_ = cost_of_a_visit();
  if (ascent_) return;
  const std::optional<FleetMix> lowest = incumbent_.prove_by_fleets(stop_);
  if (!fits_ || !lowest || incumbent_.is_proven() || visit_cost_ <= 0) return;
  Aim aim{next_fleet(*lowest)};
  if (by_shifts_.applies() && ascents_.contains(aim))
    aim.shifts = std::clamp(by_shifts_.lowest(), whole_shifts_, whole_shifts_ + 1);
  const bool is_first = ascents_.empty();
  const int before = ascents_[aim]++;
  if (before >= tuning::kMostAscents) return;
  dual_.demand().reweigh(model_, weights, tuning::kFirstOffer * visit_cost_);
  if (is_first) dual_.price_by_time(tuning::kFirstRate * cost_of_a_period());
  const bool is_new_fleet = std::exchange(setting_.mix, aim.mix) != aim.mix;
  setting_.shifts = aim.shifts;
  ascent_ = {.aim = aim,
             .stage_steps = tuning::kStageSteps << before,
             .warmth = is_first || is_new_fleet ? tuning::kFirstWarmth : tuning::kLaterWarmth,
             .last_warmth = tuning::kLastWarmth / (1 << before)};
}

void TourBound::advance(double more) {
  for (const double pause = work() + more; ascent_ && work() < pause;) {
    if (!step(*ascent_)) ascent_.reset();
  }
}

bool TourBound::step(Ascent& ascent) {
  setting_.temperature =
      ascent.warmth * std::max(tuning::kLeastPriceLevel * visit_cost_, price_level_);
  if (ascent.taken % ascent.stage_steps == 0 && !end_stage(ascent)) return false;
  dual_.step(setting_);
  ++steps_;
  if (++ascent.taken % tuning::kStepsBetweenCuts == 0) dual_.separate();
  shifts_ += tuning::kNewestState * (dual_.shifts() - shifts_);
  price_level_ += tuning::kNewestState * (dual_.mean_price() - price_level_);
  // Prices move at the pace of the temperature, so it waits while they have far to go.
  ascent.shortfall += tuning::kNewestState * (dual_.shortfall() - ascent.shortfall);
  if (std::abs(ascent.shortfall) < tuning::kAstray || ascent.taken > tuning::kMostWarmSteps)
    ascent.warmth *= portable_exp(portable_log(tuning::kCooling) / ascent.stage_steps);
  return true;
}

bool TourBound::end_stage(Ascent& ascent) {
  const Certificate certificate = dual_.certify(setting_);
  planes_.push_back(plane_of(certificate));
  if (by_shifts_.applies()) by_shifts_.add(certificate);
  const auto& [mix, shifts] = ascent.aim;
  const double bound = shifts ? by_shifts_.at(*shifts) : planes_.back().at(mix);
  if (ascent.taken > 0 && !shifts) whole_shifts_ = static_cast<int>(shifts_);
  return bound < incumbent_.cutoff() && ascent.warmth > ascent.last_warmth;
}

Plane TourBound::plane_of(const Certificate& certificate) const {
  Plane plane{certificate.constant};
  for (int type = 0; type < length(instance_.types); ++type)
    plane.slopes.push_back(certificate.money_price * instance_.idle_unit_cost(type));
  for (int at = 0; const Course& course : dual_.courses())
    plane.slopes[course.type] -= course.copies * std::max(0.0, certificate.most[at++]);
  return plane;
}

}  // namespace waystop::rounds
