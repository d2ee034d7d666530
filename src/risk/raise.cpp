#include "risk/raise.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/numbers.h"

namespace waystop {
namespace {

// Gains that differ by this share of the cost of the highest demand are equal but for rounding.
constexpr double kProven = 1e-12;
// A smaller problem starts with no mixture, so it pays only once this share or less is left.
constexpr double kMostUndecided = 0.75;

}  // namespace

RaiseSearch::RaiseSearch(std::span<const double> sample, std::span<const double> high,
                         Transport& transport)
    : sample_(sample), high_(high) {
  double distance = 0;
  for (int i = 0; i < length(sample); ++i) {
    if (rise(i) > 0) customers_.push_back(i);
    distance += rise(i);
  }
  moves_ = {{transport.serve(sample), 0}};
  sets_ = {{}};
  if (customers_.empty()) return;
  moves_.push_back({transport.serve(high), distance});
  sets_.push_back(customers_);
  mean_rate_ = (moves_[1].cost - moves_[0].cost) / distance;
}

std::vector<double> RaiseSearch::demand(int move) const {
  std::vector<double> result(sample_.begin(), sample_.end());
  for (const int i : sets_[move]) result[i] = high_[i];
  return result;
}

double RaiseSearch::best_gain(double price) const {
  const Move& move = moves_[best_move(moves_, price)];
  return move.cost - price * move.distance;
}

double RaiseSearch::margin(int at, double price) const {
  const double step = rise(customers_[at]);
  return mixture_.value().point()[at] * std::sqrt(step) + (mean_rate_ - price) * step;
}

double RaiseSearch::gap(double price) const {
  if (!mixture_) return moves_[1].cost - best_gain(price);
  double bound = moves_[0].cost;
  for (int at = 0; at < length(customers_); ++at) bound += std::max(0.0, margin(at, price));
  return bound - best_gain(price);
}

// Raises the customers from the highest x_i / rise_i down, and mixes in the vertex that this gives.
RaiseSearch::Walk RaiseSearch::walk(Transport& transport) {
  std::vector<double> rate(customers_.size());
  for (int at = 0; at < length(rate); ++at) {
    const int i = customers_[at];
    rate[at] = mixture_ ? mixture_->point()[at] / std::sqrt(rise(i)) : transport.marginal_cost(i);
  }
  std::vector<int> order(customers_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return rate[a] > rate[b]; });

  std::vector<double> vertex(order.size());
  std::vector<Move> prefixes = {moves_[0]};
  for (const int at : order) {
    const double step = rise(customers_[at]);
    transport.add(customers_[at], step);
    vertex[at] = (transport.cost() - prefixes.back().cost - mean_rate_ * step) / std::sqrt(step);
    prefixes.push_back({transport.cost(), prefixes.back().distance + step});
  }
  if (!mixture_) {
    mixture_.emplace(std::move(vertex));
  } else if (!converged_) {
    converged_ = !mixture_->add(std::move(vertex));
  }
  return {std::move(order), std::move(prefixes)};
}

bool RaiseSearch::beats_all(const Move& move, double price) const {
  return move.cost - price * move.distance > best_gain(price) + 0.1 * kProven * moves_[1].cost;
}

void RaiseSearch::keep_best(const Walk& walk, double price) {
  const int size = best_move(walk.prefixes, price);
  if (!beats_all(walk.prefixes[size], price)) return;
  moves_.push_back(walk.prefixes[size]);
  sets_.emplace_back();
  for (const int at : std::span(walk.order).first(size)) sets_.back().push_back(customers_[at]);
}

// To go against a margin lowers the bound by that margin. So one that is wider than the gap decides
// its customer, and the others make a smaller problem of the same kind.
bool RaiseSearch::finish_apart(double price, Transport& transport, const Stop& stop) {
  if (!mixture_) return false;
  const double doubt = gap(price) + kProven * moves_[1].cost;
  std::vector<double> low(sample_.begin(), sample_.end());
  std::vector<double> high = low;
  int undecided = 0;
  for (int at = 0; at < length(customers_); ++at) {
    const int i = customers_[at];
    if (margin(at, price) > doubt) low[i] = high_[i];
    if (margin(at, price) >= -doubt) high[i] = high_[i];
    undecided += low[i] < high[i] ? 1 : 0;
  }
  if (undecided > kMostUndecided * length(customers_)) return false;
  RaiseSearch rest(low, high, transport);
  rest.refine(price, transport, stop);
  const int best = best_move(rest.moves_, price);
  const std::vector<double> demand = rest.demand(best);
  Move move{rest.moves_[best].cost, 0};
  std::vector<int> set;
  for (const int i : customers_) {
    if (demand[i] == sample_[i]) continue;
    set.push_back(i);
    move.distance += rise(i);
  }
  if (beats_all(move, price)) {
    moves_.push_back(move);
    sets_.push_back(std::move(set));
  }
  return true;
}

bool RaiseSearch::is_proven(double price) const {
  return customers_.empty() || price == 0 || price == proven_price_ ||
         gap(price) <= kProven * moves_[1].cost;
}

bool RaiseSearch::probe(double price, Transport& transport) {
  if (is_proven(price)) return false;
  transport.serve(sample_);
  keep_best(walk(transport), price);
  return true;
}

bool RaiseSearch::refine(double price, Transport& transport, const Stop& stop) {
  if (is_proven(price)) return false;
  const int known = length(moves_);
  transport.serve(sample_);
  const Transport::State start = transport.state();
  // Once the point is the nearest, the best set for any price is a prefix of its order.
  do {
    stop.check();
    if (finish_apart(price, transport, stop)) break;
    transport.restore(start);
    keep_best(walk(transport), price);
  } while (!converged_ && !is_proven(price));
  proven_price_ = price;
  return length(moves_) > known;
}

std::vector<Move> RaiseSearch::survey(int walks, Transport& transport, const Stop& stop) {
  std::vector<Move> seen = moves_;
  if (customers_.empty()) return seen;
  transport.serve(sample_);
  const Transport::State start = transport.state();
  for (int count = 0; count < walks && !converged_; ++count) {
    stop.check();
    transport.restore(start);
    std::ranges::copy(walk(transport).prefixes, std::back_inserter(seen));
  }
  return seen;
}

}  // namespace waystop
