#include "solve/hull/hull_search.h"

#include "solve/tune.h"
#include "support/parallel.h"

namespace waystop {
namespace {

constexpr double kNoSlack = 1e-7;

}  // namespace

HullSearch::HullSearch(Context& context, const Box& box, Distribution distribution,
                       const Ascent& relaxation, const Matrix<double>& rents, double bound,
                       Polish polish)
    : context_(context),
      root_(box),
      distribution_(std::move(distribution)),
      polish_(std::move(polish)),
      flow_(context.network, context.stop),
      master_(context, box, distribution_.weights) {
  for (int t = 0; t < context.network.periods(); ++t) {
    periods_.emplace_back(context, t, distribution_, relaxation.prices(t), box.upper[t]);
  }
  open_.push({bound, {}, std::make_shared<const Matrix<double>>(rents)});
}

double HullSearch::bound() const {
  const double waiting = open_.empty() ? kInfinity : open_.top().bound;
  return std::min({closed_bound_, waiting, current_ ? current_->bound : kInfinity});
}

void HullSearch::close() {
  closed_bound_ = std::min(closed_bound_, current_->bound);
  current_.reset();
}

void HullSearch::add_plan(const Plan& plan) {
  const Counts counts = count_units(context_.problem, plan);
  for (int t = 0; t < counts.rows(); ++t) {
    if (!box_.admits(t, counts[t]) || sum(counts[t]) > box_.max_units) continue;
    master_.add(t, periods_[t].layout(periods_[t].remember(counts[t])));
  }
}

void HullSearch::enter(Node node) {
  current_ = std::move(node);
  if (current_->bound >= context_.incumbent.cutoff()) return close();
  ++stats().nodes;
  box_ = root_;
  for (const auto& [branch, above] : current_->decisions) {
    (above ? box_.lower : box_.upper)[branch.period][branch.site] = branch.limit + (above ? 1 : 0);
  }
  const Counts best = count_units(context_.problem, context_.incumbent.plan());
  Matrix<double> wanted(best.rows(), best.columns());
  std::ranges::copy(best.cells(), wanted.cells().begin());
  const std::optional<Plan> nearest = round_to_plan(flow_, wanted, box_, context_.unit_worth());
  if (!nearest) {
    current_->bound = kInfinity;
    context_.check(box_, kInfinity, "a branch thought empty");
    return close();
  }
  master_.restrict_to(box_);
  add_plan(*nearest);
  width_ = tune("width", 1) * (context_.incumbent.objective() - current_->bound) / length(periods_);
  if (!current_->decisions.empty()) width_ *= tune("width2", 1);
  pull_ = current_->decisions.empty() ? tune("pull", 0.05) : tune("pull2", 0.01);
  master_.stabilise(*current_->rents, width_, pull_);
  master_value_ = -kInfinity;
  fresh_ = current_->decisions.empty();
}

// How much the periods may leave unproven in all: more while the bound is far off anyway.
double HullSearch::tolerance() const {
  const double cutoff = context_.incumbent.cutoff();
  static const double kShare = tune("tol", 0.1);
  return std::max({kShare * (cutoff - current_->bound), 0.5 * (master_value_ - cutoff),
                   0.3 * (context_.incumbent.objective() - cutoff)});
}

HullSearch::Pricing HullSearch::price(const Matrix<double>& rents) {
  Timed timed{stats().price, context_.stop};
  Matrix<SiteGain> gains(rents.rows(), rents.columns());
  std::ranges::transform(rents.cells(), gains.cells().begin(), SiteGain::constant);
  Pricing pricing;
  pricing.bound = pricing.estimate = flow_.solve(gains, box_);
  pricing.answers.resize(periods_.size());
  const double share = tolerance() / length(periods_);
  parallel_for(length(periods_), 1e4, [&](int t) {
    const Choices choices = Choices::within(box_, t, box_.max_units);
    periods_[t].reweigh(distribution_);
    pricing.answers[t] = periods_[t].ask({rents[t], choices, share, most_nodes_});
  });
  for (const PeriodSearch::Answer& answer : pricing.answers) {
    pricing.bound += answer.bound;
    pricing.estimate += answer.best.front().first;
    pricing.complete = pricing.complete && answer.complete;
  }
  context_.check(box_, pricing.bound, "the hull bound");
  current_->bound = std::max(current_->bound, pricing.bound);
  return pricing;
}

bool HullSearch::solve_master() {
  if (!master_.solve()) return false;
  if (!context_.model.adaptive()) return true;
  for (int row = 0; row < 30 && master_.add_worst_weights(0.2 * tolerance()); ++row) {
    if (!master_.solve()) return false;
  }
  distribution_ = context_.distribution(master_.weights(), distribution_);
  return true;
}

// The master has done what it can near the centre, so move the centre and hold it less tightly.
void HullSearch::loosen(const Matrix<double>& rents) {
  current_->rents = std::make_shared<const Matrix<double>>(rents);
  if (master_.slack_at_edge() > kNoSlack) width_ *= 2;
  static const double kEase = tune("ease", 0.25), kLeast = tune("leastpull", 1e-3);
  pull_ = pull_ > kLeast ? pull_ * kEase : 0;
  master_.stabilise(rents, width_, pull_);
}

Plan HullSearch::round_master() {
  Plan plan =
      round_to_plan(flow_, mean_counts(master_.parts(), box_), box_, context_.unit_worth()).value();
  context_.offer(plan);
  return plan;
}

void HullSearch::split(const Branch& branch) {
  for (const bool above : {false, true}) {
    Node child = *current_;
    child.decisions.push_back({branch, above});
    open_.push(std::move(child));
  }
  current_.reset();
}

void HullSearch::branch(const Plan& rounded) {
  if (const auto branch = split_box(box_, count_units(context_.problem, rounded))) return split(*branch);
  // The box holds one set of counts, and the flow has found their cheapest routes.
  current_->bound = std::max(current_->bound, context_.offer(rounded));
  close();
}

void HullSearch::run_round() {
  ++stats().rounds;
  if (!solve_master()) {
    const Matrix<double> nothing(box_.upper.rows(), box_.upper.columns());
    return branch(round_to_plan(flow_, nothing, box_, 1).value());
  }
  const bool tied = master_.slack() <= kNoSlack;
  master_value_ = tied ? master_.objective() : -kInfinity;
  const Matrix<double> rents = master_.rents();
  const double before = tolerance();
  const Pricing pricing = price(rents);
  if (current_->bound >= context_.incumbent.cutoff()) return close();

  double promise = 0;
  for (int t = 0; t < length(periods_); ++t) {
    double gain = 0;
    for (const auto& [value, id] : pricing.answers[t].best) {
      if (value < master_.level(t) && master_.add(t, periods_[t].layout(id))) {
        gain = std::max(gain, master_.level(t) - value);
      }
    }
    promise += gain;
  }
  if (verbose()) fprintf(stderr, "  %.2f K%d d%d lp %.2f est %.2f bnd %.2f node %.2f ub %.2f prom %.2f slack %.3f edge %.3f w %.2f pull %.4f %s mn %d tn %ld\n", context_.stop.elapsed(), box_.max_units, length(current_->decisions), master_.objective(), pricing.estimate, pricing.bound, current_->bound, context_.incumbent.objective(), promise, master_.slack(), master_.slack_at_edge(), width_, pull_, pricing.complete ? "C" : "-", most_nodes_, stats().tree_nodes.load());
  static const double kSettle = tune("settle", 0.5);
  if (promise > kSettle * before) return;
  if (!pricing.complete) {
    most_nodes_ = std::min(2 * most_nodes_, 1 << 16);
    polish_(round_master());
    return;
  }
  most_nodes_ = std::max(8, most_nodes_ / 2);
  const Plan rounded = round_master();
  polish_(rounded);
  if (current_->bound >= context_.incumbent.cutoff()) return close();
  if (!tied) return loosen(rents);
  if (context_.model.adaptive() && master_.add_worst_weights(0.2 * before)) return;
  const bool may_close = master_value_ >= context_.incumbent.cutoff();
  if (tolerance() < 0.5 * before || (may_close && promise > 0)) return;
  current_->rents = std::make_shared<const Matrix<double>>(rents);
  if (const auto torn = split_mixture(master_.parts(), box_)) return split(*torn);
  branch(rounded);
}

void HullSearch::step() {
  if (!current_) {
    Node next = open_.top();
    open_.pop();
    enter(std::move(next));
  } else if (current_->bound >= context_.incumbent.cutoff()) {
    close();
  } else if (fresh_) {
    const double before = current_->bound;
    const Pricing pricing = price(*current_->rents);
    for (int t = 0; t < length(periods_); ++t) {
      for (const auto& [value, id] : pricing.answers[t].best) master_.add(t, periods_[t].layout(id));
    }
    if (verbose()) fprintf(stderr, "  %.2f first %.2f -> %.2f est %.2f\n", context_.stop.elapsed(), before, pricing.bound, pricing.estimate);
    fresh_ = false;
  } else {
    run_round();
  }
}

}  // namespace waystop
