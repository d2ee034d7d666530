#include "bounds/branch_and_price/fleet_range.h"

#include <cmath>
#include <utility>

#include "bounds/branch_and_price/tree/initial_duals.h"

namespace waystop {

FleetRange::FleetRange(Context& context, int min_units, int max_units,
                       std::shared_ptr<const Origin> origin)
    : context_(context),
      domain_(context.rules),
      origin_(std::move(origin)),
      splits_(origin_->splits),
      bound_(origin_->bound),
      wants_early_plan_(splits_ == 0 && !context.network.moves_are_free()) {
  domain_.min_units = min_units;
  domain_.max_units = max_units;
  for (int& most : domain_.upper.cells()) most = std::min(most, max_units);
}

void FleetRange::ascend() {
  if (!dual_) {
    dual_.emplace(context_, domain_, std::exchange(origin_, nullptr)->dual,
                  splits_ == 0 && !one_size() ? tuning::kFirstRangeWander : tuning::kRangeWander);
  }
  dual_->ascend();
  bound_ = std::max(bound_, dual_->bound());
  stalled_ = wants_early_plan_ || has_stalled();
}

bool FleetRange::has_stalled() const {
  const bool wander_is_enough = one_size() ? context_.long_horizon() : splits_ == 0;
  if (wander_is_enough && dual_->has_wandered()) return true;
  return dual_->stalled(one_size() ? tuning::kOneSizeStall : tuning::kManySizesStall);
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
      make_cut(context_.reach, table, carry_over(dual_->ascent().multipliers(t), table),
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
  const bool sparing = context_.long_horizon() && context_.incumbent.gap() < tuning::kTightGap;
  local_search_.emplace(context_, dual_->distribution(), dual_->ascent().cuts());
  Plan plan = dual_->rounded(units);
  context_.offer(plan);
  if (settled() || (sparing && !one_size())) return plan;
  const bool brief = !one_size() && units > tuning::kReroutesWhileSizing;
  plan = local_search_->descend(plan, brief ? tuning::kReroutesWhileSizing : kAnyNumber);
  context_.offer(plan);
  if (settled() || sparing || !one_size()) return plan;
  plan = local_search_->iterate(plan, tuning::kPerturbations);
  context_.offer(plan);
  return plan;
}

// If `plan` looks good only by dodging the weights, restarts with weights that see to that.
bool FleetRange::rebalance(const Plan& plan) {
  if (!context_.model.adaptive()) return false;
  const bool paid = gap() < tuning::kRebalancePays * std::exchange(gap_at_rebalance_, gap());
  if (rebalances_ >= tuning::kFreeRebalances && !paid) return false;
  const Distribution& distribution = dual_->distribution();
  const auto [evaluation, worst] = context_.incumbent.offer(plan, context_.stop);
  const double as_weighed =
      context_.instance.first_stage_cost(plan).total() +
      weighted_sum(distribution.weights, context_.costs.by_outcome(context_.instance.count(plan)));
  if (evaluation.objective() - as_weighed < tuning::kDodgedShare * gap()) return false;
  ++rebalances_;
  dual_->restart(context_.distribution(
      towards(distribution.weights, worst, tuning::kRebalanceShare), distribution));
  return true;
}

bool FleetRange::may_split() const {
  return !one_size() && (splits_ < tuning::kFreeSplits ||
                         context_.network.unit_cost() > tuning::kUnitMatters * gap());
}

FleetRange::Ranges FleetRange::split() {
  const auto origin = std::make_shared<const Origin>(Origin{dual_->state(), bound_, splits_ + 1});
  const int liked = dual_->liked_size();
  Ranges ranges;
  for (const auto& [least, most] :
       {std::pair(liked, liked), {liked + 1, domain_.max_units}, {domain_.min_units, liked - 1}}) {
    if (least <= most)
      ranges.push_back(std::make_unique<FleetRange>(context_, least, most, origin));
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
  if (may_split() && splits_ > 0) return split();
  const double before = gap();
  const Plan plan = make_plans(dual_->liked_size());
  if (settled() || rebalance(plan)) return {};
  if (may_split()) return split();
  if (gap() < tuning::kMuchBetterPlan * before && !context_.long_horizon()) return {};
  start_proof(plan);
  return {};
}

// What merged scenarios lose makes every pricing tree larger, so they are merged to suit the plan.
void FleetRange::start_proof(const Plan& plan) {
  stalled_ = true;
  const Distribution& distribution = dual_->distribution();
  tree_ = std::make_unique<BranchAndPrice>(
      context_, domain_,
      context_.fitted(distribution, context_.instance.count(plan), tuning::kMergingLoss * gap()),
      Responses::if_needed(context_, distribution.weights, plan, gap()), dual_->ascent(),
      initial_duals(context_.network, gains_of(dual_->ascent().cuts()), domain_, context_.stop),
      bound_, std::bind_front(&FleetRange::polish, this));
}

}  // namespace waystop
