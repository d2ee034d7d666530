#include "solve/fleet_range.h"

#include <cmath>
#include <utility>

#include "solve/branch_and_price/initial_duals.h"

namespace waystop {
namespace {

constexpr VolumeSettings kRangeAscent{.step = 0.03,
                                      .most_blend = 0.1,
                                      .least_blend = 0.03,
                                      .patience = 5,
                                      .shrink = 0.66,
                                      .grow = 1.1};
constexpr int kStepsPerBatch = 20;
/// The running means need a few steps before they can steer the weights.
constexpr int kStepsBeforeWeights = 4;
constexpr int kPerturbations = 10;
/// Where units cost next to nothing, many sizes tie, and splitting them all would never end.
constexpr int kMostSplits = 5;
/// Further ones must earn their keep.
constexpr int kFreeRebalances = 3;

}  // namespace

FleetRange::FleetRange(Context& context, int min_units, int max_units,
                       std::shared_ptr<const Start> start)
    : context_(context),
      domain_(context.rules),
      start_(std::move(start)),
      splits_(start_->splits),
      bound_(start_->bound),
      distribution_(start_->distribution),
      wants_early_plan_(splits_ == 0 && !context.network.moves_are_free()) {
  domain_.min_units = min_units;
  domain_.max_units = max_units;
  for (int& most : domain_.upper.cells()) most = std::min(most, max_units);
}

void FleetRange::start_ascent(const std::vector<Multipliers>& multipliers) {
  std::vector<Multipliers> carried;
  for (int t = 0; t < length(multipliers); ++t) {
    carried.push_back(carry_over(multipliers[t], *distribution_.tables[t]));
  }
  ascent_.emplace(context_.reach, distribution_.tables, std::move(carried), domain_.upper,
                  kRangeAscent);
  history_.clear();
}

std::vector<Multipliers> FleetRange::multipliers() const {
  std::vector<Multipliers> result;
  for (int t = 0; t < context_.network.periods(); ++t) result.push_back(ascent_->multipliers(t));
  return result;
}

double FleetRange::solve_flow(const std::vector<Cut>& cuts) {
  double constant = 0;
  for (int t = 0; t < length(cuts); ++t) {
    std::ranges::copy(cuts[t].gains, gains_[t].begin());
    constant += cuts[t].constant;
  }
  return constant + flow_->solve(gains_, domain_);
}

int FleetRange::liked_size() const {
  return std::clamp(static_cast<int>(std::lround(mean_units_)), domain_.min_units,
                    domain_.max_units);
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

void FleetRange::ascend() {
  if (!ascent_) {
    flow_.emplace(context_.network, context_.stop);
    gains_ = Matrix<SiteGain>(domain_.upper.rows(), domain_.upper.columns());
    start_ascent(std::exchange(start_, nullptr)->multipliers);
  }
  const FreeFleet free_fleet(context_.network, domain_, context_.stop);
  const VolumeAlgorithm::Choose choose = [&](const std::vector<Cut>& cuts, Counts& counts) {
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
  for (int step = 0; step < kStepsPerBatch && bound_ < incumbent.cutoff(); ++step) {
    std::optional<Distribution> trial;
    if (context_.model.adaptive() && (step >= kStepsBeforeWeights || !history_.empty())) {
      trial = heavier_distribution();
      ascent_->reweigh(trial->tables);
    }
    ++context_.tally.dual_iterations;
    const bool rose = ascent_->step(choose, 1.002 * incumbent.objective());
    if (rose && trial) distribution_ = std::move(*trial);
    context_.check(domain_, ascent_->bound(), "the relaxation");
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
  const double share = domain_.min_units < domain_.max_units ? 0.3 : 0.03;
  const bool begun = history_.back() > history_.front() || ascent_->step_share() < 1e-3;
  return begun && gained < share * (context_.incumbent.cutoff() - history_.back());
}

// Ever more seldom, since the proof itself finds what local search keeps missing.
void FleetRange::polish(const Plan& plan, const Distribution& distribution) {
  const Tally::Timer timer(context_.tally, Tally::kHeuristics);
  ++polishes_;
  const auto root = static_cast<int>(std::sqrt(polishes_));
  if (root * root != polishes_) return;
  if (context_.model.adaptive()) {
    std::vector<Cut> guide(distribution.tables.size());
    for (int t = 0; t < length(guide); ++t) {
      const ScenarioTable& table = *distribution.tables[t];
      make_cut(context_.reach, table, carry_over(ascent_->multipliers(t), table),
               std::vector(context_.reach.sites(), 1), guide[t]);
    }
    local_search_.emplace(context_, distribution, std::move(guide));
  }
  const Plan improved = local_search_->descend(plan);
  context_.offer(improved);
  if (root > 1) context_.offer(local_search_->iterate(improved, 2 * root));
}

// Returns the last plan that it made.
Plan FleetRange::make_plans(int units) {
  const Tally::Timer timer(context_.tally, Tally::kHeuristics);
  Domain domain = domain_;
  domain.min_units = domain.max_units = std::clamp(units, domain_.min_units, domain_.max_units);
  const Matrix<double>& counts = ascent_->mean_counts();
  std::optional<Plan> rounded = round_to_plan(*flow_, counts, domain, context_.unit_worth());
  if (!rounded) rounded = round_to_plan(*flow_, counts, domain_, context_.unit_worth());
  local_search_.emplace(context_, distribution_, ascent_->cuts());
  Plan plan = rounded.value();
  context_.offer(plan);
  if (bound_ >= context_.incumbent.cutoff()) return plan;
  plan = local_search_->descend(plan);
  context_.offer(plan);
  if (bound_ >= context_.incumbent.cutoff() || domain_.min_units < domain_.max_units) return plan;
  plan = local_search_->iterate(plan, kPerturbations);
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
      context_.instance.first_stage_cost(plan).total() +
      weighted_sum(distribution_.weights, context_.costs.by_outcome(context_.instance.count(plan)));
  if (objective - as_weighed < 0.3 * (context_.incumbent.objective() - bound_)) return false;
  ++rebalances_;
  distribution_ = context_.distribution(towards(distribution_.weights, worst, 0.15), distribution_);
  start_ascent(multipliers());
  return true;
}

FleetRange::Ranges FleetRange::split() {
  const auto start =
      std::make_shared<const Start>(Start{distribution_, multipliers(), bound_, splits_ + 1});
  const int liked = liked_size();
  Ranges ranges;
  for (const auto& [least, most] :
       {std::pair(liked, liked), {liked + 1, domain_.max_units}, {domain_.min_units, liked - 1}}) {
    if (least <= most) ranges.push_back(std::make_unique<FleetRange>(context_, least, most, start));
  }
  return ranges;
}

FleetRange::Ranges FleetRange::step() {
  if (tree_) {
    tree_->step();
    return {};
  }
  stalled_ = false;
  if (std::exchange(wants_early_plan_, false)) {
    make_plans(length(context_.incumbent.plan().units));
    return {};
  }
  const bool may_split = domain_.min_units < domain_.max_units && splits_ < kMostSplits;
  if (may_split && splits_ > 0) return split();
  const double before = context_.incumbent.objective() - bound_;
  const Plan plan = make_plans(liked_size());
  if (bound_ >= context_.incumbent.cutoff() || rebalance(plan)) return {};
  if (may_split) return split();
  // A much better plan makes the rise that seemed a stall worth going on with.
  if (context_.incumbent.objective() - bound_ < 0.5 * before) return {};
  stalled_ = true;
  solve_flow(ascent_->cuts());
  tree_ = std::make_unique<BranchAndPrice>(
      context_, domain_, distribution_, *ascent_,
      initial_duals(context_.network, *flow_, domain_, context_.stop), bound_,
      std::bind_front(&FleetRange::polish, this));
  return {};
}

}  // namespace waystop
