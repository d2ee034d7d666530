#include "solve/fleet_range.h"

#include <cmath>
#include <utility>

#include "model/plan_check.h"
#include "solve/hull/first_rents.h"

namespace waystop {
namespace {

constexpr AscentSettings kRangeAscent{.step = 0.03,
                                      .most_blend = 0.1,
                                      .least_blend = 0.03,
                                      .patience = 5,
                                      .shrink = 0.66,
                                      .grow = 1.1};
constexpr int kStepsPerClimb = 20;
/// The running means need a few steps before they can steer the weights.
constexpr int kStepsBeforeWeights = 4;
constexpr int kKicks = 10;
/// Where units cost next to nothing, many sizes tie, and splitting them all would never end.
constexpr int kMostSplits = 5;
/// Further ones must earn their keep.
constexpr int kFreeRebalances = 3;

}  // namespace

FleetRange::FleetRange(Context& context, int min_units, int max_units,
                       std::shared_ptr<const Start> start)
    : context_(context),
      box_(context.rules),
      start_(std::move(start)),
      splits_(start_->splits),
      bound_(start_->bound),
      distribution_(start_->distribution),
      wants_early_plan_(splits_ == 0 && !context.network.moves_are_free()) {
  box_.min_units = min_units;
  box_.max_units = max_units;
  for (int& most : box_.upper.cells()) most = std::min(most, max_units);
}

void FleetRange::start_ascent(const std::vector<Prices>& prices) {
  std::vector<Prices> carried;
  for (int t = 0; t < length(prices); ++t) {
    carried.push_back(carry_over(prices[t], *distribution_.tables[t]));
  }
  ascent_.emplace(context_.reach, distribution_.tables, std::move(carried), box_.upper,
                  kRangeAscent);
  history_.clear();
}

std::vector<Prices> FleetRange::prices() const {
  std::vector<Prices> result;
  for (int t = 0; t < context_.network.periods(); ++t) result.push_back(ascent_->prices(t));
  return result;
}

double FleetRange::solve_flow(const std::vector<Cut>& cuts) {
  double constant = 0;
  for (int t = 0; t < length(cuts); ++t) {
    std::ranges::copy(cuts[t].gains, gains_[t].begin());
    constant += cuts[t].constant;
  }
  return constant + flow_->solve(gains_, box_);
}

int FleetRange::liked_size() const {
  return std::clamp(static_cast<int>(std::lround(mean_units_)), box_.min_units, box_.max_units);
}

// A step towards the weights that the relaxation's mean solution fears most, as short as the steps
// of the prices have become. The two are kept or dropped together.
Distribution FleetRange::heavier_distribution() const {
  ByOutcome costs;
  for (int t = 0; t < context_.network.periods(); ++t) {
    costs.emplace_back(context_.model.outcome_count(t));
  }
  ascent_->add_mean_costs(costs);
  const double step = std::min(0.1, 10 * ascent_->step_share());
  Distribution heavier{towards(distribution_.weights, context_.model.heaviest(costs), step)};
  for (int t = 0; t < length(costs); ++t) {
    heavier.tables.push_back(std::make_shared<const ScenarioTable>(
        distribution_.tables[t]->reweighed(heavier.weights[t])));
  }
  return heavier;
}

void FleetRange::climb() {
  if (!ascent_) {
    flow_.emplace(context_.network, context_.stop);
    gains_ = Matrix<SiteGain>(box_.upper.rows(), box_.upper.columns());
    start_ascent(std::exchange(start_, nullptr)->prices);
  }
  const FreeFleet free_fleet(context_.network, box_, context_.stop);
  const Ascent::Choose choose = [&](const std::vector<Cut>& cuts, Counts& counts) {
    context_.stop.check();
    FreeFleet::Choice choice{};
    if (context_.network.moves_are_free()) {
      choice = free_fleet.best(cuts, counts, liked_size());
    } else {
      choice = {solve_flow(cuts), flow_->units()};
      counts = flow_->counts();
    }
    mean_units_ += (history_.empty() ? 0.3 : 0.05) * (choice.units - mean_units_);
    return choice.value;
  };
  const Incumbent& incumbent = context_.incumbent;
  for (int step = 0; step < kStepsPerClimb && bound_ < incumbent.cutoff(); ++step) {
    std::optional<Distribution> trial;
    if (context_.model.adaptive() && (step >= kStepsBeforeWeights || !history_.empty())) {
      trial = heavier_distribution();
      ascent_->reweigh(trial->tables);
    }
    const bool rose = ascent_->step(choose, 1.002 * incumbent.objective());
    if (rose && trial) distribution_ = std::move(*trial);
    context_.check(box_, ascent_->bound(), "the relaxation");
    bound_ = std::max(bound_, ascent_->bound());
  }
  history_.push_back(ascent_->bound());
  stalled_ = has_stalled() || wants_early_plan_;
}

bool FleetRange::has_stalled() const {
  constexpr int kLookBack = 2;
  if (length(history_) <= kLookBack) return false;
  const double gained = history_.back() - history_[history_.size() - 1 - kLookBack];
  // A range of several sizes only has to show which size to split at.
  const double share = box_.min_units < box_.max_units ? 0.3 : 0.03;
  const bool begun = history_.back() > history_.front() || ascent_->step_share() < 1e-3;
  return begun && gained < share * (context_.incumbent.cutoff() - history_.back());
}

// Ever more seldom, since the proof itself finds what local search keeps missing.
void FleetRange::polish(const Plan& plan, const Distribution& distribution) {
  ++polishes_;
  const auto root = static_cast<int>(std::sqrt(polishes_));
  if (root * root != polishes_) return;
  if (context_.model.adaptive()) {
    std::vector<Cut> guide(distribution.tables.size());
    for (int t = 0; t < length(guide); ++t) {
      const ScenarioTable& table = *distribution.tables[t];
      make_cut(context_.reach, table, carry_over(ascent_->prices(t), table),
               std::vector(context_.reach.sites(), 1), guide[t]);
    }
    local_search_.emplace(context_, distribution, std::move(guide));
  }
  const Plan improved = local_search_->descend(plan);
  context_.offer(improved);
  if (root > 1) context_.offer(local_search_->shake(improved, 2 * root));
}

// Returns the last plan that it made.
Plan FleetRange::make_plans(int units) {
  Box box = box_;
  box.min_units = box.max_units = std::clamp(units, box_.min_units, box_.max_units);
  const Matrix<double>& counts = ascent_->mean_counts();
  std::optional<Plan> rounded = round_to_plan(*flow_, counts, box, context_.unit_worth());
  if (!rounded) rounded = round_to_plan(*flow_, counts, box_, context_.unit_worth());
  local_search_.emplace(context_, distribution_, ascent_->cuts());
  Plan plan = rounded.value();
  context_.offer(plan);
  if (bound_ >= context_.incumbent.cutoff()) return plan;
  plan = local_search_->descend(plan);
  context_.offer(plan);
  if (bound_ >= context_.incumbent.cutoff() || box_.min_units < box_.max_units) return plan;
  plan = local_search_->shake(plan, kKicks);
  context_.offer(plan);
  return plan;
}

// If `plan` looks good only by dodging the weights, restarts with weights that see to that.
bool FleetRange::rebalance(const Plan& plan) {
  if (!context_.model.adaptive()) return false;
  const double gap = context_.incumbent.objective() - bound_;
  const bool paid = gap < 0.9 * std::exchange(gap_at_rebalance_, gap);
  if (rebalances_ >= kFreeRebalances && !paid) return false;
  const auto [evaluation, worst] = context_.incumbent.offer(plan, context_.stop);
  const double objective = evaluation.objective();
  const double as_weighed =
      first_stage_cost(context_.problem, plan).total() +
      weighted_sum(distribution_.weights,
                   context_.costs.by_outcome(count_units(context_.problem, plan)));
  if (objective - as_weighed < 0.3 * (context_.incumbent.objective() - bound_)) return false;
  ++rebalances_;
  distribution_ = context_.distribution(towards(distribution_.weights, worst, 0.15), distribution_);
  start_ascent(prices());
  return true;
}

FleetRange::Ranges FleetRange::split() {
  const auto start =
      std::make_shared<const Start>(Start{distribution_, prices(), bound_, splits_ + 1});
  const int liked = liked_size();
  Ranges ranges;
  for (const auto& [least, most] :
       {std::pair(liked, liked), {liked + 1, box_.max_units}, {box_.min_units, liked - 1}}) {
    if (least <= most) ranges.push_back(std::make_unique<FleetRange>(context_, least, most, start));
  }
  return ranges;
}

FleetRange::Ranges FleetRange::step() {
  if (hull_) {
    hull_->step();
    return {};
  }
  stalled_ = false;
  if (std::exchange(wants_early_plan_, false)) {
    make_plans(length(context_.incumbent.plan().units));
    return {};
  }
  const bool may_split = box_.min_units < box_.max_units && splits_ < kMostSplits;
  if (may_split && splits_ > 0) return split();
  const double before = context_.incumbent.objective() - bound_;
  const Plan plan = make_plans(liked_size());
  if (bound_ >= context_.incumbent.cutoff() || rebalance(plan)) return {};
  if (may_split) return split();
  // A much better plan makes the rise that seemed a stall worth going on with.
  if (context_.incumbent.objective() - bound_ < 0.5 * before) return {};
  stalled_ = true;
  solve_flow(ascent_->cuts());
  hull_ = std::make_unique<HullSearch>(context_, box_, distribution_, *ascent_,
                                       first_rents(context_.network, *flow_, box_, context_.stop),
                                       bound_, std::bind_front(&FleetRange::polish, this));
  return {};
}

}  // namespace waystop
