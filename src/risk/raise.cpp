#include "risk/raise.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/numbers.h"

namespace waystop {
namespace {

// Gains that differ by this share of the cost of the highest demand are equal but for rounding.
constexpr double kProven = 1e-12;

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

double RaiseSearch::upper_bound(double price) const {
  if (!mixture_) return moves_[1].cost;
  double bound = moves_[0].cost;
  for (int at = 0; at < length(customers_); ++at) {
    const double step = rise(customers_[at]);
    bound += std::max(0.0, mixture_->point()[at] * std::sqrt(step) + (mean_rate_ - price) * step);
  }
  return bound;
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

void RaiseSearch::keep_best(const Walk& walk, double price) {
  const int size = best_move(walk.prefixes, price);
  const Move& best = walk.prefixes[size];
  if (best.cost - price * best.distance <= best_gain(price) + 0.1 * kProven * moves_[1].cost)
    return;
  moves_.push_back(best);
  sets_.emplace_back();
  for (const int at : std::span(walk.order).first(size)) sets_.back().push_back(customers_[at]);
}

bool RaiseSearch::refine(double price, Transport& transport, const Stop& stop) {
  const auto proven = [&] {
    return upper_bound(price) <= best_gain(price) + kProven * moves_[1].cost;
  };
  if (customers_.empty() || price == 0 || proven()) return false;
  const int known = length(moves_);
  transport.serve(sample_);
  const Transport::State start = transport.state();
  // Once the point is the nearest, the best set for any price is a prefix of its order.
  do {
    stop.check();
    transport.restore(start);
    keep_best(walk(transport), price);
  } while (!converged_ && !proven());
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
