#include "bounds/branch_and_price/flow/simplex_flow.h"

#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

// An arc's kind is its cell, period * sites + site, if it serves. Otherwise it is one of these.
constexpr int kMove = -1;
constexpr int kFleet = -2;    // From the sink back to the source, once for each unit.
constexpr int kDeadEnd = -3;  // Only there to join a node with no way on to the tree.

constexpr int kUnlimited = 2 * kAnyNumber;

SpanningTree first_tree(const Network& network) {
  std::vector<SpanningTree::Arc> arcs;
  for (int node = 0; node < network.sink(); ++node) {
    SpanningTree::Arc arc{node, network.sink(), 0, 0, kUnlimited, kDeadEnd};
    network.for_each_arc(
        node, [&](int head, double cost) { arc = {node, head, cost, 0, kUnlimited, kMove}; });
    if (const int site = network.site_if_ready(node); site >= 0) {
      const int t = network.period_of(node);
      arc = {node, network.done(t, site), 0, 0, 1, t * network.sites() + site, 1};
    }
    arcs.push_back(arc);
  }
  return SpanningTree(std::move(arcs));
}

}  // namespace

SimplexFlow::SimplexFlow(const Network& network, const Stop& stop)
    : FleetFlow(network),
      stop_(stop),
      tree_(first_tree(network)),
      floors_(network.periods() + 1, kInfinity) {}

double SimplexFlow::penalty_for(int unit, int lower, int upper) const {
  if (unit > upper) return penalty_;
  return unit <= lower ? -penalty_ : 0;
}

SimplexFlow::Arc SimplexFlow::serving_arc(int cell, int unit, int flow) const {
  const int t = cell / network_.sites();
  const int j = cell % network_.sites();
  const double cost = network_.serve_cost(j) - gains_->cells()[cell].of_unit(unit) +
                      penalty_for(unit, domain_->lower.cells()[cell], domain_->upper.cells()[cell]);
  return {network_.ready(t, j), network_.done(t, j), cost, flow, 1, cell, unit};
}

SimplexFlow::Arc SimplexFlow::fleet_arc(int unit, int flow) const {
  const double cost =
      network_.unit_cost() + penalty_for(unit, domain_->min_units, domain_->max_units);
  return {network_.sink(), 0, cost, flow, 1, kFleet, unit};
}

void SimplexFlow::recount(const Arc& arc) {
  if (arc.kind >= 0) counts_.cells()[arc.kind] = arc.unit - 1 + arc.flow;
  if (arc.kind == kFleet) units_ = arc.unit - 1 + arc.flow;
}

void SimplexFlow::enter(const Arc& arc) { recount(tree_.pivot(arc)); }

// A bundle with an arc in the tree never offers another, since costs rise along it. That is why its
// count may lag: it is off by one at most, and only towards that arc, whose reduced cost is zero.
template <typename MakeArc>
bool SimplexFlow::try_bundle(const int& count, const MakeArc& make_arc) {
  const auto reduced = [&](const Arc& arc) {
    return arc.cost + tree_.potential(arc.head) - tree_.potential(arc.tail);
  };
  for (bool changed = false;; changed = true) {
    if (const Arc next = make_arc(count + 1, 0); reduced(next) < -tolerance_) {
      enter(next);
    } else if (count > 0 && reduced(make_arc(count, 1)) > tolerance_) {
      enter(make_arc(count, 1));
    } else {
      return changed;
    }
  }
}

bool SimplexFlow::try_moves(int node) {
  double least = tree_.potential(node) - tolerance_;
  Arc best{node, -1, 0, 0, kUnlimited, kMove};
  const auto offer = [&](const Network::Arc& arc) {
    const double cost = arc.cost + tree_.potential(node + arc.offset);
    if (cost >= least) [[likely]]
      return;
    least = cost;
    best.head = node + arc.offset;
    best.cost = arc.cost;
  };
  const std::span<const Network::Arc> arcs = network_.shared_arcs(node);
  // Lost periods are dear, so most moves can be ruled out together.
  for (int at = 0, t = network_.period_of(node); at < length(arcs) && floors_[t] < least; ++t) {
    for (const int end = network_.hub(t + 1) - node; at < length(arcs) && arcs[at].offset < end;
         ++at)
      offer(arcs[at]);
  }
  if (network_.own_arc(node).offset > 0) offer(network_.own_arc(node));
  if (best.head >= 0) enter(best);
  return best.head >= 0;
}

// Backwards in time, so that a node's best way on is chosen after those of its successors.
bool SimplexFlow::sweep() {
  bool changed = false;
  for (int t = network_.periods() - 1; t >= 0; --t) {
    if (network_.sites() > 100) stop_.check();
    floors_[t] = -kInfinity;
    for (int j = 0; j < network_.sites(); ++j) {
      const int cell = t * network_.sites() + j;
      changed |= try_moves(network_.done(t, j));
      changed |= try_bundle(counts_[t][j],
                            [&](int unit, int flow) { return serving_arc(cell, unit, flow); });
      changed |= try_moves(network_.ready(t, j));
    }
    changed |= try_moves(network_.hub(t));
    floors_[t] = floors_[t + 1];
    for (int j = 0; j < network_.sites(); ++j)
      floors_[t] = std::min(floors_[t], tree_.potential(network_.ready(t, j)));
  }
  return try_bundle(units_, [&](int unit, int flow) { return fleet_arc(unit, flow); }) || changed;
}

void SimplexFlow::optimise() {
  for (Arc& arc : tree_.arcs()) {
    if (arc.kind >= 0) arc = serving_arc(arc.kind, arc.unit, arc.flow);
    if (arc.kind == kFleet) arc = fleet_arc(arc.unit, arc.flow);
    if (arc.kind == kDeadEnd) arc.cost = penalty_;
  }
  tree_.reprice();
  tolerance_ = 1e-14 * penalty_ * std::sqrt(network_.periods() + 16.0);
  do {
    stop_.check();
  } while (sweep());
  for (const Arc& arc : tree_.arcs()) recount(arc);
}

bool SimplexFlow::fits_domain() const {
  const auto stranded = [](const Arc& arc) { return arc.kind == kDeadEnd && arc.flow > 0; };
  return domain_->contains(counts_, units_) && std::ranges::none_of(tree_.arcs(), stranded);
}

double SimplexFlow::largest_cost() const {
  double largest = network_.dearest_arc();
  for (int t = 0; t < network_.periods(); ++t) {
    for (int j = 0; j < network_.sites(); ++j) {
      const double gain = std::abs((*gains_)[t][j].first) + std::abs((*gains_)[t][j].after);
      largest = std::max(largest, std::abs(network_.serve_cost(j)) + gain);
    }
  }
  return largest;
}

double SimplexFlow::cost() const {
  double total = network_.unit_cost() * units_;
  for (const Arc& arc : tree_.arcs()) total += arc.kind == kMove ? arc.flow * arc.cost : 0;
  for (int t = 0; t < network_.periods(); ++t) {
    for (int j = 0; j < network_.sites(); ++j) {
      const int units = counts_[t][j];
      if (units > 0) total += units * network_.serve_cost(j) - (*gains_)[t][j].of_all(units);
    }
  }
  return total;
}

double SimplexFlow::solve(const Matrix<SiteGain>& gains, const Domain& domain) {
  gains_ = &gains;
  domain_ = &domain;
  // A small penalty keeps digits and nearly always does; one above any cycle's cost is decisive.
  const double largest = std::max(largest_cost(), 1e-30);
  for (const int arcs : {2 * network_.periods(), 2 * network_.sink()}) {
    penalty_ = 2 * network_.unit_cost() + arcs * largest;
    optimise();
    if (!fits_domain()) continue;
    // Each arc where a better flow differs from this one hides at most the tolerance.
    const double differing = (2.0 * network_.periods() + 2) * (units_ + domain.max_units);
    return cost() - differing * tolerance_;
  }
  return kInfinity;
}

double SimplexFlow::break_even(int period, int site) const {
  return network_.serve_cost(site) + tree_.potential(network_.done(period, site)) -
         tree_.potential(network_.ready(period, site));
}

std::multimap<int, int> SimplexFlow::moves() const {
  std::multimap<int, int> heads;
  for (const Arc& arc : tree_.arcs()) {
    for (int unit = 0; arc.kind == kMove && unit < arc.flow; ++unit)
      heads.emplace(arc.tail, arc.head);
  }
  return heads;
}

}  // namespace waystop
