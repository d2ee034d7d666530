#include "bounds/branch_and_price/fleet_range.h"

#include <cmath>
#include <utility>

#include "bounds/branch_and_price/first_plan.h"
#include "bounds/branch_and_price/tree/initial_duals.h"
#include "plans/rerouting/relocation.h"
#include "plans/rerouting/route_search.h"

namespace waystop {

FleetRange::FleetRange(Context& context, int min_units, int max_units,
                       std::shared_ptr<const Origin> origin)
    : context_(context),
      domain_(context.rules),
      origin_(std::move(origin)),
      splits_(origin_->splits),
      bound_(origin_->bound),
      wants_early_plan_(splits_ == 0 && !context.network.moves_are_free() && !context.large_map()) {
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

Plan FleetRange::make_plan(int units) {
  const Tally::Timer timer(context_.tally, Tally::kHeuristics);
  // On a large map a parked fleet leads to as good a plan, and needs no flow.
  if (context_.large_map()) return relocated(parked_plan(context_, dual_->distribution(), units));
  Plan plan = dual_->rounded(units);
  context_.offer(plan);
  if (!one_size() || settled() || gap() < tuning::kGapForLocalSearch * bound_) return plan;
  return relocated(rerouted(plan));
}

Plan FleetRange::rerouted(const Plan& plan) const {
  const Networks networks(context_.network);
  const QuotaRows rows(context_.instance);
  const SearchContext context{context_.instance, networks, rows, context_.stop};
  RouteSearch search(context, scenarios_of(context_.model, dual_->distribution().weights),
                     context_.memory.cache_bytes(), 1);
  search.start_from(plan);
  search.descend();
  return search.take_best().value_or(plan);
}

Plan FleetRange::relocated(Plan plan) {
  Relocation search(context_.instance, context_.model, dual_->distribution().weights,
                    std::move(plan), context_.stop);
  for (int sweep = 0; sweep < tuning::kMostSweeps; ++sweep) {
    if (search.sweep() <= tuning::kSweepPays * gap()) break;
  }
  context_.offer(search.plan());
  return search.plan();
}

// If `plan` looks good only by dodging the weights, restarts with weights that see to that.
bool FleetRange::rebalance(const Plan& plan) {
  if (!context_.model.adaptive()) return false;
  const bool paid = gap() < tuning::kRebalancePays * std::exchange(gap_at_rebalance_, gap());
  if (rebalances_ >= tuning::kFreeRebalances && !paid) return false;
  const Distribution& distribution = dual_->distribution();
  const auto [evaluation, worst] = context_.incumbent.offer(plan, context_.stop);
  const double as_weighed =
      context_.instance.first_stage_total(plan) +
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
    make_plan(length(context_.incumbent.plan().units));
    return {};
  }
  if (may_split() && splits_ > 0) return split();
  const double before = gap();
  const Plan plan = make_plan(dual_->liked_size());
  if (settled() || rebalance(plan)) return {};
  if (may_split()) return split();
  if (gap() < tuning::kMuchBetterPlan * before && !context_.long_horizon()) return {};
  if (!dual_->heed_travel()) start_proof(plan);
  return {};
}

// What merged scenarios lose makes every pricing tree larger, so they are merged to suit the plan.
void FleetRange::start_proof(const Plan& plan) {
  stalled_ = true;
  if (!context_.regions) context_.regions.emplace(context_.service_costs, context_.stop);
  const Distribution& distribution = dual_->distribution();
  tree_ = std::make_unique<BranchAndPrice>(
      context_, domain_,
      context_.fitted(distribution, context_.instance.count(plan), tuning::kMergingLoss * gap()),
      Responses::if_needed(context_, distribution.weights, plan, gap()), dual_->ascent(),
      initial_duals(context_.network, gains_of(dual_->ascent().cuts()), domain_, context_.stop),
      bound_);
}

}  // namespace waystop
