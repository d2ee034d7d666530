#include "plans/annealing/plan_search.h"

#include "plans/annealing/fleets.h"
#include "plans/annealing/tuning.h"

namespace waystop::rounds {

PlanSearch::PlanSearch(const TravelTables& tables, const DemandModel& model, Incumbent& incumbent,
                       std::uint64_t seed, const Stop& stop)
    : tables_(tables),
      instance_(tables.instance()),
      model_(model),
      incumbent_(incumbent),
      seed_(seed),
      stop_(stop),
      work_share_(std::clamp(instance_.periods() * instance_.sites() / tuning::kCellsForFullWork,
                             tuning::kLeastWorkShare, 1.0)) {
  set_weights(model.nominal());
}

void PlanSearch::set_weights(Weights weights) {
  next_weights_ = weights_ = std::move(weights);
  Random random(seed_, weighings_);
  const Partition parts =
      partition(instance_.service_costs, static_cast<int>(largest_district_), random);
  is_cut_ = parts.share_cut > 0;
  if (is_cut_) largest_district_ *= tuning::kDistrictGrowth;
  districts_.emplace(instance_, model_, weights_, parts);
  for (int at = 0; at < kAnnealers; ++at) {
    annealers_[at] = std::make_unique<Annealer>(tables_, *districts_,
                                                Random(seed_, weighings_ * kAnnealers + at));
  }
  ++weighings_;
  busy_ = kAnnealers;
  offered_ = {};
  for (auto& [mix, fleet] : fleets_) {
    annealers_[0]->begin(fleet.plan, 0, stop_);
    fleet = {annealers_[0]->best_plan(), annealers_[0]->best_score(), fleet.runs};
  }
}

void PlanSearch::build(const Plan& start) {
  Annealer& annealer = *annealers_[0];
  for (std::vector<Plan> trials = {with_free_units(instance_, start)}; !trials.empty();) {
    const Score before = fleets_.empty() ? Score() : best().score;
    for (const Plan& trial : trials) {
      annealer.begin(trial, work_share_ * tuning::kGrowthWork, stop_);
      annealer.advance(kInfinity, stop_);
      record(annealer);
    }
    if (!best().score.beats(before)) break;
    offer(best().plan, best().score, stop_);
    trials = larger_fleets(instance_, best().plan);
  }
  for (int at = 0; at < kAnnealers; ++at) begin_run(at);
}

void PlanSearch::adopt(const Plan& plan) {
  Annealer judge(tables_, districts_.value(), Random(seed_, 0));
  judge.begin(with_free_units(instance_, plan), 0, stop_);
  record(judge);
}

void PlanSearch::advance(int annealer) {
  if (annealer < busy_)
    annealers_[annealer]->advance(kAnnealers * work_share_ * tuning::kSliceWork / busy_, stop_);
}

void PlanSearch::review() {
  work_ += kAnnealers * work_share_ * tuning::kSliceWork;
  for (const auto& annealer : busy()) record(*annealer);
  const bool are_finished = std::ranges::all_of(busy(), &Annealer::finished);
  const bool is_due =
      work_ >= next_offer_ || best().score.cost < (1 - tuning::kGainToOffer) * offered_.cost;
  if (are_finished || (!model_.adaptive() && is_due)) offer(best().plan, best().score, stop_);
  if (runs_end_together()) {
    if (!are_finished) return;
    set_weights(next_weights_);
  }
  for (int at = 0; at < kAnnealers; ++at) {
    if (annealers_[at]->finished()) begin_run(at);
  }
}

void PlanSearch::offer_latest(const Stop& stop) {
  for (const auto& annealer : busy()) {
    if (annealer->best_score().breaches == 0) record(*annealer);
  }
  if (!fleets_.empty()) offer(best().plan, best().score, stop);
}

void PlanSearch::record(const Annealer& annealer) {
  Plan plan = annealer.best_plan();
  Fleet& fleet = fleets_[instance_.units_by_type(plan)];
  if (annealer.best_score().beats(fleet.score))
    fleet = {std::move(plan), annealer.best_score(), fleet.runs};
}

void PlanSearch::offer(const Plan& plan, Score score, const Stop& stop) {
  if (!incumbent_.has_plan()) incumbent_.near_miss = plan;
  if (!score.beats(offered_) || !instance_.admits(plan)) return;
  const Weights worst = incumbent_.offer(without_idle_units(instance_, plan), stop).worst_weights;
  offered_ = score;
  next_offer_ = work_ + tuning::kWorkBetweenOffers * incumbent_.evaluator.work_to_price(plan);
  next_weights_ = towards(weights_, worst, std::max(tuning::kLeastWeightStep, 1.0 / weighings_));
}

const PlanSearch::Fleet& PlanSearch::best() const {
  return std::ranges::min_element(fleets_, &Score::beats,
                                  [](const auto& each) { return each.second.score; })
      ->second;
}

// Of the nearby fleets that have hope, the one that has had the fewest runs.
std::optional<Plan> PlanSearch::hopeful_rival() const {
  const Fleet& leader = best();
  std::optional<Plan> rival;
  int fewest = leader.runs;
  for (Plan& plan : nearby_fleets(instance_, leader.plan)) {
    const FleetMix mix = instance_.units_by_type(plan);
    if (incumbent_.fleets().at(mix) >= incumbent_.cutoff()) continue;
    const auto known = fleets_.find(mix);
    if (known == fleets_.end() || known->second.runs == 0) return plan;
    const auto& [own_plan, score, runs] = known->second;
    const double excess = score.breaches > leader.score.breaches
                              ? tuning::kFleetHope * score.breaches / tuning::kRunsToMend
                              : score.cost / leader.score.cost - 1;
    if (runs >= fewest || excess * runs > tuning::kFleetHope) continue;
    fewest = runs;
    rival = runs % 2 == 0 ? plan : own_plan;
  }
  return rival;
}

double PlanSearch::run_work(int growths) const {
  const double most = model_.adaptive() ? tuning::kMostAdaptiveRunWork : tuning::kMostRunWork;
  double work = std::max(tuning::kFirstRunWork, tuning::kWorkForASite * instance_.sites());
  for (; growths > 0 && work < most; --growths) work *= tuning::kRunGrowth;
  return work_share_ * std::min(work, most);
}

// The first annealer goes on from the best plan. The other tries a rival fleet, or else starts from
// empty routes, since no run undoes a poor choice of regions. On a map so large that it is cut, one
// long run beats the better of two short ones, so it gives its work to the first.
void PlanSearch::begin_run(int annealer) {
  const std::optional<Plan> rival = annealer > 0 ? hopeful_rival() : std::nullopt;
  if (annealer > 0 && !rival && is_cut_) {
    busy_ = 1;
    return;
  }
  Plan plan = rival.value_or(best().plan);
  if (annealer > 0 && !rival && !runs_end_together() && best().runs >= tuning::kRunsBeforeFresh) {
    for (Unit& unit : plan.units) std::ranges::fill(unit.stops, kNotServing);
    return annealers_[annealer]->begin(
        plan, run_work(tuning::kRunsBeforeFresh / 2 + fresh_runs_++ / tuning::kFreshRunsOfALength),
        stop_);
  }
  const int runs = fleets_[instance_.units_by_type(plan)].runs++;
  annealers_[annealer]->begin(plan, run_work(is_cut_ ? weighings_ - 1 : runs), stop_);
}

}  // namespace waystop::rounds
