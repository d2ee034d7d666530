#include "bounds/branch_and_price/tree/branch_and_price.h"

#include <utility>

#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"

namespace waystop {
namespace {

constexpr double kNoSlack = 1e-7;

}  // namespace

BranchAndPrice::BranchAndPrice(Context& context, const Domain& domain, Distribution distribution,
                               std::unique_ptr<Responses> responses,
                               const VolumeAlgorithm& relaxation, Matrix<double> duals,
                               double bound)
    : context_(context),
      root_(domain),
      responses_(std::move(responses)),
      distribution_(responses_ ? context.distribution(responses_->weights())
                               : std::move(distribution)),
      flow_(make_flow(context.network, domain.max_units, context.stop)),
      master_(context, root_, distribution_.weights, responses_.get(), duals) {
  for (int t = 0; t < context.network.periods(); ++t) {
    periods_.emplace_back(context, t, distribution_, relaxation.multipliers(t), domain.upper[t],
                          responses_.get());
  }
  open_.push({bound,
              {},
              std::make_shared<const Matrix<double>>(std::move(duals)),
              responses_ ? responses_->terms() : Responses::Terms()});
}

double BranchAndPrice::bound() const {
  const double waiting = open_.empty() ? kInfinity : open_.top().bound;
  return std::min({closed_bound_, waiting, current_ ? current_->bound : kInfinity});
}

void BranchAndPrice::close() {
  closed_bound_ = std::min(closed_bound_, current_->bound);
  current_.reset();
}

void BranchAndPrice::add_plan(const Plan& plan) {
  const Counts counts = context_.instance.count(plan);
  for (int t = 0; t < counts.rows(); ++t) {
    if (!domain_.admits(t, counts[t]) || sum(counts[t]) > domain_.max_units) continue;
    master_.add(t, periods_[t].layout(periods_[t].remember(counts[t])));
  }
}

void BranchAndPrice::assume(const Responses::Terms& terms) {
  responses_->assume(terms);
  master_.recost();
  for (PricingProblem& period : periods_) period.recost();
}

void BranchAndPrice::hold_near(const Matrix<double>& centre) {
  width_ =
      tuning::kBoxWidth * (context_.incumbent.objective() - current_->bound) / length(periods_);
  pull_ = current_->is_root() ? tuning::kRootPull : tuning::kChildPull;
  master_.stabilise(centre, width_, pull_);
}

void BranchAndPrice::enter(Node node) {
  current_ = std::move(node);
  if (can_close()) return close();
  ++context_.tally.nodes;
  domain_ = root_;
  for (const auto& [branch, above] : current_->decisions) {
    (above ? domain_.lower : domain_.upper)[branch.period][branch.site] =
        branch.limit + (above ? 1 : 0);
  }
  const Counts best = context_.instance.count(context_.incumbent.plan());
  Matrix<double> wanted(best.rows(), best.columns());
  std::ranges::copy(best.cells(), wanted.cells().begin());
  const std::optional<Plan> nearest = round_to_plan(*flow_, wanted, domain_, context_.unit_worth());
  if (!nearest) {
    current_->bound = kInfinity;
    context_.check(domain_, kInfinity, "a branch thought empty");
    return close();
  }
  if (responses_) assume(current_->terms);
  master_.restrict_to(domain_);
  add_plan(*nearest);
  hold_near(*current_->duals);
  duals_ = *current_->duals;
  estimate_ = -kInfinity;
  most_nodes_ = tuning::kFewestNodes;
  stage_ = current_->is_root() ? Stage::kFirstLayouts : Stage::kNewDuals;
}

// How much the periods may leave unproven in all: more while the bound is far off anyway, and
// whatever can be spared if these duals look able to close the node.
double BranchAndPrice::tolerance() const {
  const double cutoff = context_.incumbent.cutoff();
  const double share =
      estimate_ >= cutoff ? tuning::kUnprovenIfClosing : tuning::kUnprovenOtherwise;
  return std::max({tuning::kUnprovenOfGap * (cutoff - current_->bound),
                   tuning::kUnprovenOfRoom * (estimate_ - cutoff),
                   share * (context_.incumbent.objective() - cutoff)});
}

void BranchAndPrice::check(double bound) const {
  if (responses_) bound -= responses_->surcharge(context_.debug_solution->counts);
  context_.check(domain_, bound, "the Dantzig-Wolfe bound");
}

void BranchAndPrice::count_memory() {
  std::int64_t trees = 0;
  std::int64_t warm_starts = 0;
  for (const PricingProblem& period : periods_) {
    trees += period.tree_bytes();
    warm_starts += period.warm_start_bytes();
  }
  tree_memory_.set(trees);
  warm_start_memory_.set(warm_starts);
  memory_.set(master_.bytes() + std::ssize(open_) * (std::ssize(duals_.cells()) * 4 + 400));
}

// Between one set of duals and the next, the trees only save time.
void BranchAndPrice::make_room() {
  if (!context_.memory.trees_are_large() || tree_memory_.bytes() < context_.memory.cache_bytes())
    return;
  for (PricingProblem& period : periods_) period.prune();
  count_memory();
}

BranchAndPrice::Pricing BranchAndPrice::price() {
  const Tally::Timer timer(context_.tally, Tally::kPricing);
  Matrix<SiteGain> gains(duals_.rows(), duals_.columns());
  std::ranges::transform(duals_.cells(), gains.cells().begin(), SiteGain::constant);
  Pricing pricing;
  pricing.bound = pricing.estimate = flow_->solve(gains, domain_) + constant();
  pricing.answers.resize(periods_.size());
  const double share = tolerance() / length(periods_);
  const double warm_starts = context_.memory.spare_for_warm_starts() / length(periods_);
  // About what a node and its layout take.
  const double room = context_.memory.spare() / length(periods_) / (20.0 * duals_.columns() + 400);
  const auto most_nodes = static_cast<int>(std::clamp<double>(room, 1, most_nodes_));
  parallel_for(length(periods_), 1e4, [&](int t) {
    const Choices choices = Choices::within(domain_, t, domain_.max_units);
    periods_[t].reweigh(distribution_);
    pricing.answers[t] = periods_[t].solve({duals_[t], choices, share, most_nodes, warm_starts});
  });
  count_memory();
  for (const PricingProblem::Answer& answer : pricing.answers) {
    pricing.bound += answer.bound;
    pricing.estimate += answer.best.front().first;
    pricing.complete = pricing.complete && answer.complete;
  }
  if (context_.debug_solution) check(pricing.bound);
  current_->bound = std::max(current_->bound, pricing.bound);
  return pricing;
}

// Returns how much the new layouts promise to lower the master's value.
double BranchAndPrice::add_layouts(const Pricing& pricing) {
  double promise = 0;
  for (int t = 0; t < length(periods_); ++t) {
    double most = 0;
    for (const auto& [value, id] : pricing.answers[t].best) {
      const Layout& layout = periods_[t].layout(id);
      const double cost = value - dot(layout, duals_[t]);
      const double gain = master_.level(t) - cost - dot(layout, proposed_[t]);
      if (gain > 0 && master_.add(t, layout)) most = std::max(most, gain);
    }
    promise += most;
  }
  return promise;
}

bool BranchAndPrice::solve_master() {
  master_.recut(duals_);
  if (!master_.solve()) return false;
  if (!weights_move()) return true;
  for (int row = 0; row < tuning::kWeightRowsPerRound &&
                    master_.add_worst_weights(tuning::kWeightRowMargin * tolerance());
       ++row) {
    if (!master_.solve()) return false;
  }
  distribution_ = context_.distribution(master_.weights(), distribution_);
  return true;
}

// The master has done what it can near the centre, so move the centre and hold it less tightly.
void BranchAndPrice::loosen() {
  if (master_.slack_at_edge() > kNoSlack) width_ *= 2;
  pull_ = pull_ > tuning::kLeastPull ? pull_ / 4 : 0;
  master_.stabilise(duals_, width_, pull_);
}

void BranchAndPrice::join_if_stuck(double least_gain) {
  if (master_.objective() > std::exchange(concluded_at_, master_.objective()) + least_gain) return;
  master_.join_blocks();
  master_.restrict_to(domain_);
  hold_near(duals_);
}

Plan BranchAndPrice::round_master() {
  Plan plan =
      round_to_plan(*flow_, mean_counts(master_.parts(), domain_), domain_, context_.unit_worth())
          .value();
  context_.offer(plan);
  return plan;
}

void BranchAndPrice::replace_by(std::array<Node, 2> children) {
  for (Node& child : children) open_.push(std::move(child));
  current_.reset();
}

void BranchAndPrice::split(const Branch& branch) {
  std::array children = {*current_, *current_};
  children[0].decisions.push_back({branch, false});
  children[1].decisions.push_back({branch, true});
  replace_by(std::move(children));
}

bool BranchAndPrice::split_prices() {
  const double gap = context_.incumbent.cutoff() - master_.objective() - constant();
  const auto halves =
      responses_->split(master_.parts(), tuning::kPriceSplitGain * std::max(gap, tolerance()));
  if (!halves) return false;
  std::array children = {*current_, *current_};
  children[0].terms = halves->front();
  children[1].terms = halves->back();
  replace_by(std::move(children));
  return true;
}

void BranchAndPrice::branch(const Plan& rounded) {
  if (const auto branch = split_domain(domain_, context_.instance.count(rounded))) {
    return split(*branch);
  }
  // The domain holds one set of counts, and the flow has found their cheapest routes.
  current_->bound = std::max(current_->bound, context_.offer(rounded));
  close();
}

// The duals are as good as the master can make them, to within the tolerance.
void BranchAndPrice::conclude(double tolerance_used) {
  const Plan rounded = round_master();
  if (can_close()) return close();
  current_->duals = std::make_shared<const Matrix<double>>(duals_);
  if (master_.slack() > kNoSlack) return loosen();
  if (weights_move() && master_.add_worst_weights(tuning::kWeightRowMargin * tolerance_used))
    return;
  const bool may_close = master_.objective() + constant() >= context_.incumbent.cutoff();
  if (tolerance() < tolerance_used / 2 || (may_close && master_.has_news())) return;
  if (!master_.exact()) return join_if_stuck(tolerance_used / 2);
  if (responses_ && split_prices()) return;
  if (const auto torn = split_mixture(master_.parts(), domain_)) return split(*torn);
  branch(rounded);
}

// Each period asks for its best layouts, and half as loudly for each next one.
void BranchAndPrice::round_answers(const Pricing& pricing) {
  Matrix<double> wanted(duals_.rows(), duals_.columns());
  for (int t = 0; t < wanted.rows(); ++t) {
    double share = 1;
    for (const auto& [value, id] : pricing.answers[t].best) {
      share /= 2;
      for (int j = 0; j < wanted.columns(); ++j) wanted[t][j] += share * periods_[t].layout(id)[j];
    }
  }
  context_.offer(round_to_plan(*flow_, wanted, domain_, context_.unit_worth()).value());
}

// Merged scenarios may not suit the layouts that turn out to matter. Then no cut can rule those
// out, and pricing would try every layout that ties with them.
void BranchAndPrice::search_longer(const Pricing& pricing) {
  most_nodes_ = std::min(2 * most_nodes_, tuning::kMostNodes);
  if (most_nodes_ < tuning::kNodesBeforeUnmerging) return;
  for (int t = 0; t < length(periods_); ++t) {
    const PricingProblem::Answer& answer = pricing.answers[t];
    if (answer.complete) continue;
    const double unproven = answer.best.front().first - answer.bound;
    context_.unmerge(distribution_, t, periods_[t].latest(), tuning::kMergingBlamed * unproven);
  }
}

// The first duals often close the node alone, and the master's first solve is its dearest.
void BranchAndPrice::first_round() {
  const Pricing pricing = price();
  for (int t = 0; t < length(periods_); ++t) {
    for (const auto& [value, id] : pricing.answers[t].best) master_.add(t, periods_[t].layout(id));
  }
  if (!can_close()) round_answers(pricing);
  estimate_ = pricing.estimate;
  if (!pricing.complete && estimate_ >= context_.incumbent.cutoff()) {
    search_longer(pricing);
  } else {
    estimate_ = -kInfinity;
    stage_ = Stage::kNewDuals;
  }
}

// Part of the way (Wentges), unless that has ceased to find layouts, or weights go with the duals.
void BranchAndPrice::follow_master() {
  proposed_ = master_.duals();
  const double kept = stalled_ || weights_move() ? 0 : tuning::kDualSmoothing;
  std::ranges::transform(duals_.cells(), proposed_.cells(), duals_.cells().begin(),
                         [&](double last, double next) { return next + kept * (last - next); });
}

void BranchAndPrice::run_round() {
  if (stage_ == Stage::kNewDuals) {
    if (!solve_master()) {
      const Matrix<double> nothing(duals_.rows(), duals_.columns());
      return branch(round_to_plan(*flow_, nothing, domain_, 1).value());
    }
    make_room();
    follow_master();
    promise_ = 0;
    if (current_->is_root()) round_master();
    most_nodes_ = std::max(tuning::kFewestNodes, most_nodes_ / 4);
  }
  const double allowed = tolerance();
  const Pricing pricing = price();
  if (can_close()) return close();
  promise_ += add_layouts(pricing);
  stalled_ = promise_ <= allowed / 2;
  const bool settled = stalled_ && duals_ == proposed_;
  // Duals that are held back by the centre are worth a long proof only if they can close the node.
  const bool held_back = master_.slack() > kNoSlack && most_nodes_ >= tuning::kManyNodes;
  const bool promising = pricing.estimate >= context_.incumbent.cutoff() || (settled && !held_back);
  stage_ = promising && !pricing.complete ? Stage::kSameDuals : Stage::kNewDuals;
  estimate_ = stage_ == Stage::kSameDuals ? pricing.estimate : -kInfinity;
  if (stage_ == Stage::kSameDuals) {
    search_longer(pricing);
    if (most_nodes_ > tuning::kManyNodes) round_master();
  } else if (settled) {
    conclude(allowed);
  }
}

void BranchAndPrice::step() {
  if (!current_) {
    Node next = open_.top();
    open_.pop();
    enter(std::move(next));
  } else if (can_close()) {
    close();
  } else if (stage_ == Stage::kFirstLayouts) {
    first_round();
  } else {
    run_round();
  }
}

}  // namespace waystop
