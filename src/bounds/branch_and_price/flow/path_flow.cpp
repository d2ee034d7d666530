#include "bounds/branch_and_price/flow/path_flow.h"

#include <cmath>
#include <cstring>

#include "support/numbers.h"

namespace waystop {
namespace {

/// A double holds whole numbers of 53 bits. A few are spare, so that the quantum seldom changes.
constexpr int kMostBits = 51;
constexpr int kFewestBits = 45;

}  // namespace

PathFlow::PathFlow(const Network& network, const Stop& stop)
    : FleetFlow(network),
      stop_(stop),

      next_cost_(network.periods(), network.sites()),
      used_(network.periods() + 1),
      labels_(network.sink() + 1 + DenseMoves::kChunk * kWideLanes),
      scanned_(labels_.size()),
      reached_(labels_.size()),
      scanned_at_(network.periods() * network.sites()) {}

// A label is the difference between the costs of two flows, each of no more routes than the fleet.
void PathFlow::choose_quantum() {
  double route = network_.unit_cost() + 2 * network_.periods() * network_.dearest_arc() + 1e-30;
  for (int t = 0; t < network_.periods(); ++t) {
    double dearest = 0;
    for (int j = 0; j < network_.sites(); ++j) {
      dearest =
          std::max(dearest, std::abs(network_.serve_cost(j)) + std::abs((*gains_)[t][j].first));
    }
    route += dearest;
  }
  const double flows = 2 * (domain_->max_units + 1) * route;
  bonus_ = std::exp2(std::ceil(std::log2(flows)));
  const double largest = flows + bonus_ * sum(domain_->lower.cells());
  if (largest < std::ldexp(quantum_, kMostBits) && largest > std::ldexp(quantum_, kFewestBits))
    return;
  quantum_ = std::exp2(std::ceil(std::log2(largest)) - (kMostBits + kFewestBits) / 2.0);
  rows_.emplace(network_, quantum_);
}

double PathFlow::rounded(double cost) const {
  return cost == 0 ? 0 : std::floor(cost / quantum_) * quantum_;
}

double PathFlow::serving_cost(int period, int site, int unit) const {
  if (unit > domain_->upper[period][site]) return kInfinity;
  return rounded(network_.serve_cost(site) - (*gains_)[period][site].of_unit(unit)) -
         (unit <= domain_->lower[period][site] ? bonus_ : 0);
}

bool PathFlow::relax(int tail, int head, double cost) {
  const double label = labels_[tail] + cost;
  if (label >= labels_[head]) return false;
  labels_[head] = label;
  reached_[head] = {label, tail};
  return true;
}

// Follows backward arcs for as long as they lower labels. Returns the earliest period so changed.
int PathFlow::go_back(int node, int period) {
  int earliest = period;
  if (const int site = node - network_.done(period, 0); site >= 0) {
    const int units = counts_[period][site];
    const int ready = network_.ready(period, site);
    if (units == 0 || !relax(node, ready, -serving_cost(period, site, units))) return period;
    node = ready;
  }
  // Every route passes such a hub, so a path that goes back from it must come again.
  if (node == network_.hub(period) && network_.separates(period)) return period;
  for (const Used& move : used_[period]) {
    if (move.head != node || !relax(node, move.tail, -move.cost)) continue;
    earliest = std::min(earliest, go_back(move.tail, network_.period_of(move.tail)));
  }
  return earliest;
}

WAYSTOP_INLINED void PathFlow::push_moves(int period) {
  using Chunk = std::array<Doubles, DenseMoves::kChunk>;
  int arrival = period;
  for (const Matrix<WideLanes>& rows : rows_->from(period)) {
    double* const labels = &labels_[network_.ready(++arrival, 0)];
    const WideLanes* const costs = rows.cells().data();
    const int width = rows.columns();
    for (int first = 0; first < width; first += DenseMoves::kChunk) {
      Chunk least;
      std::memcpy(least.data(), labels + first * kWideLanes, sizeof least);
      for (const auto& [label, site] : sources_) {
#pragma GCC unroll 4
        for (int at = 0; at < DenseMoves::kChunk; ++at) {
          least[at] = lane_min(least[at], label + costs[site * width + first + at].v);
        }
      }
      std::memcpy(labels + first * kWideLanes, least.data(), sizeof least);
    }
  }
}

bool PathFlow::take_if_changed(int node) {
  if (labels_[node] >= scanned_[node]) return false;
  scanned_[node] = labels_[node];
  return true;
}

// Relaxes the forward arcs of the nodes whose labels have fallen.
WAYSTOP_INLINED void PathFlow::scan(int period) {
  const auto follow = [&](int node, const Network::Arc& arc) {
    if (arc.offset > 0) relax(node, node + arc.offset, rounded(arc.cost));
  };
  ++scans_;
  sources_.clear();
  for (int j = 0; j < network_.sites(); ++j) {
    const int ready = network_.ready(period, j);
    const int done = network_.done(period, j);
    if (take_if_changed(ready)) {
      relax(ready, done, next_cost_[period][j]);
      follow(ready, network_.own_arc(ready));
    }
    if (!take_if_changed(done)) continue;
    follow(done, network_.own_arc(done));
    sources_.push_back({labels_[done], j});
    scanned_at_[period * network_.sites() + j] = scans_;
  }
  if (!sources_.empty()) push_moves(period);
}

WAYSTOP_INLINED void PathFlow::find_labels() {
  std::ranges::fill(labels_, kInfinity);
  std::ranges::fill(scanned_, kInfinity);
  std::ranges::fill(reached_, Reached{kInfinity, -1});
  labels_[0] = 0;
  scans_ = 0;
  for (int t = 0; t < network_.periods();) {
    const int hub = network_.hub(t);
    if (take_if_changed(hub)) {
      network_.for_each_arc(hub, [&](int head, double cost) { relax(hub, head, rounded(cost)); });
    }
    int earliest = t;
    for (const Used& move : used_[t]) {
      if (labels_[move.head] - move.cost < labels_[move.tail])
        earliest = std::min(earliest, go_back(move.head, t));
    }
    if (earliest == t && labels_[hub] == scanned_[hub])
      scan(t++);
    else
      t = earliest;
  }
}

// Of the moves that give a node its label, the first to be scanned cannot lie on a cycle.
int PathFlow::predecessor(int node) const {
  if (reached_[node].label == labels_[node]) return reached_[node].from;
  const int site = network_.site_if_ready(node);
  const int arrival = network_.period_of(node);
  std::pair<int, int> first{scans_ + 1, -1};
  for (int t = std::max(0, arrival - rows_->longest()); t < arrival; ++t) {
    if (arrival - t > length(rows_->from(t))) continue;
    const Matrix<WideLanes>& rows = rows_->from(t)[arrival - t - 1];
    for (int j = 0; j < network_.sites(); ++j) {
      const int tail = network_.done(t, j);
      if (labels_[tail] + rows[j][site / kWideLanes].v[site % kWideLanes] != labels_[node])
        continue;
      first = std::min(first, {scanned_at_[t * network_.sites() + j], tail});
    }
  }
  return first.second;
}

void PathFlow::augment() {
  for (int node = network_.sink(); node != 0;) {
    const int from = predecessor(node);
    const auto [tail, head] = std::minmax(from, node);
    const int change = from < node ? 1 : -1;
    const int t = network_.period_of(head);
    if (const int site = network_.site_if_ready(tail);
        site >= 0 && head == network_.done(t, site)) {
      next_cost_[t][site] = serving_cost(t, site, (counts_[t][site] += change) + 1);
    } else {
      const auto is_it = [tail = tail, head = head](const Used& move) {
        return move.tail == tail && move.head == head;
      };
      const auto move = std::ranges::find_if(used_[t], is_it);
      if (move == used_[t].end()) {
        used_[t].push_back({tail, head, labels_[head] - labels_[tail], 1});
      } else if ((move->flow += change) == 0) {
        used_[t].erase(move);
      }
    }
    node = from;
  }
}

double PathFlow::solve(const Matrix<SiteGain>& gains, const Domain& domain) {
  gains_ = &gains;
  domain_ = &domain;
  choose_quantum();
  std::ranges::fill(counts_.cells(), 0);
  for (std::vector<Used>& moves : used_) moves.clear();
  for (int t = 0; t < network_.periods(); ++t) {
    for (int j = 0; j < network_.sites(); ++j) next_cost_[t][j] = serving_cost(t, j, 1);
  }
  double total = bonus_ * sum(domain.lower.cells());
  for (units_ = 0; units_ < domain.max_units; ++units_) {
    stop_.check();
    vectorised([&] { find_labels(); });
    const double route = labels_[network_.sink()];
    if (units_ >= domain.min_units && route + network_.unit_cost() >= 0) break;
    total += route;
    augment();
  }
  return domain.contains(counts_, units_) ? total + units_ * network_.unit_cost() : kInfinity;
}

std::multimap<int, int> PathFlow::moves() const {
  std::multimap<int, int> heads;
  for (const std::vector<Used>& period : used_) {
    for (const Used& move : period) {
      for (int unit = 0; unit < move.flow; ++unit) heads.emplace(move.tail, move.head);
    }
  }
  return heads;
}

}  // namespace waystop
