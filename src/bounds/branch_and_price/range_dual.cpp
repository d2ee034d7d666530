#include "bounds/branch_and_price/range_dual.h"

#include <cmath>

namespace waystop {

RangeDual::RangeDual(Context& context, const Domain& domain, const Start& start,
                     const tuning::Wander& wander)
    : context_(context),
      domain_(domain),
      wander_(wander),
      distribution_(start.distribution),
      mean_units_(start.units),
      free_fleet_(context.network, domain, context.stop),
      heeds_travel_(!context.network.moves_are_free() && !context.large_map()) {
  // Weights would follow a wander's noise. Dense demand has no close kinks, and starts near its
  // end.
  const auto sparse = [](const TablePtr& table) { return table->shape()->sparse(); };
  const bool dense = std::ranges::none_of(distribution_.tables, sparse);
  if (dense || context.reach.stiff() || context.model.adaptive()) wander_.steps = 0;
  Start fitted = start;
  for (int t = 0; t < length(fitted.multipliers); ++t) {
    fit_to_fleet(fitted.multipliers[t], *distribution_.tables[t], context.reach, liked_size());
  }
  start_ascent(fitted);
}

void RangeDual::start_ascent(const Start& start) {
  std::vector<Multipliers> carried;
  for (int t = 0; t < length(start.multipliers); ++t) {
    carried.push_back(carry_over(start.multipliers[t], *distribution_.tables[t]));
  }
  ascent_.emplace(context_.reach, distribution_.tables, std::move(carried), domain_.upper,
                  tuning::kRangeVolume);
  for (int t = 0; t < start.anchors.rows(); ++t) {
    for (int j = 0; j < start.anchors.columns(); ++j) ascent_->expect(t, j, start.anchors[t][j]);
  }
  history_.clear();
  memory_.set(ascent_->bytes());
}

void RangeDual::restart(Distribution distribution) {
  distribution_ = std::move(distribution);
  start_ascent(state());
}

bool RangeDual::heed_travel() {
  if (heeds_travel_ || context_.network.moves_are_free()) return false;
  context_.link();
  heeds_travel_ = true;
  start_ascent(state());
  return true;
}

FleetFlow& RangeDual::flow() {
  if (!flow_) flow_ = make_flow(context_.network, liked_size(), context_.stop);
  return *flow_;
}

RangeDual::Start RangeDual::state() const {
  Start state{distribution_, {}, liked_size(), ascent_->anchors()};
  for (int t = 0; t < context_.network.periods(); ++t)
    state.multipliers.push_back(ascent_->multipliers(t));
  return state;
}

int RangeDual::liked_size() const {
  return std::clamp(static_cast<int>(std::lround(mean_units_)), domain_.min_units,
                    domain_.max_units);
}

// A step towards the weights that the relaxation's mean solution fears most.
Distribution RangeDual::heavier_distribution() const {
  ByOutcome costs;
  for (int t = 0; t < context_.network.periods(); ++t)
    costs.emplace_back(context_.model.outcome_count(t));
  ascent_->add_mean_costs(costs);
  const double step =
      std::min(tuning::kLongestWeightStep, tuning::kWeightStepFactor * ascent_->step_share());
  Distribution heavier{towards(distribution_.weights, context_.model.heaviest(costs), step)};
  for (int t = 0; t < length(costs); ++t) {
    heavier.tables.push_back(std::make_shared<const ScenarioTable>(
        distribution_.tables[t]->reweighed(heavier.weights[t])));
  }
  return heavier;
}

double RangeDual::choose(const std::vector<Cut>& cuts, Counts& counts) {
  context_.stop.check();
  FreeFleet::Choice choice{};
  if (!heeds_travel_) {
    choice = free_fleet_.best(cuts, counts, liked_size());
  } else {
    for (const Cut& cut : cuts) choice.value += cut.constant;
    choice = {choice.value + flow().solve(gains_of(cuts), domain_), flow_->units()};
    counts = flow_->counts();
  }
  mean_units_ += (history_.empty() ? tuning::kFirstSizeBlend : tuning::kSizeBlend) *
                 (choice.units - mean_units_);
  return choice.value;
}

void RangeDual::ascend() {
  const VolumeAlgorithm::Choose choose = std::bind_front(&RangeDual::choose, this);
  const Incumbent& incumbent = context_.incumbent;
  for (int step = steps(); step < steps() + tuning::kRangeBatch && bound_ < incumbent.cutoff();
       ++step) {
    // New weights and new multipliers are kept or dropped together.
    std::optional<Distribution> trial;
    if (context_.model.adaptive() && step >= tuning::kStepsBeforeWeights) {
      trial = heavier_distribution();
      ascent_->reweigh(trial->tables);
    }
    ++context_.tally.dual_iterations;
    if (step < wander_.steps) ascent_->wander(choose, wander_, step);
    const bool kept =
        step < wander_.steps || ascent_->step(choose, tuning::kRangeAim * incumbent.objective());
    if (kept && trial) distribution_ = std::move(*trial);
    context_.check(domain_, ascent_->bound(), "the relaxation");
    bound_ = std::max(bound_, ascent_->bound());
  }
  history_.push_back(ascent_->bound());
}

bool RangeDual::stalled(double share) const {
  if (length(history_) < 3) return false;
  const double gained = history_.back() - history_[history_.size() - 3];
  const bool begun =
      history_.back() > history_.front() || ascent_->step_share() < tuning::kShortestFirstStep;
  return begun && gained < share * (context_.incumbent.cutoff() - history_.back());
}

Plan RangeDual::rounded(int units) {
  Domain sized = domain_;
  sized.min_units = sized.max_units = std::clamp(units, domain_.min_units, domain_.max_units);
  const Matrix<double>& counts = ascent_->mean_counts();
  std::optional<Plan> plan = round_to_plan(flow(), counts, sized, context_.unit_worth());
  if (!plan) plan = round_to_plan(flow(), counts, domain_, context_.unit_worth());
  return plan.value();
}

}  // namespace waystop
