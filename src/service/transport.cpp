#include "service/transport.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {
namespace {

// Finite stand-ins for infinity, so that sums of them are never NaN.
constexpr double kFar = 1e200;
constexpr double kVisited = 1e300;
// A remainder this small a part of its whole is rounding error, not demand.
constexpr double kCrumb = 1e-13;

double get(const WideLanes* row, unsigned column) {
  return row[column / kWideLanes].v[column % kWideLanes];
}

void set(WideLanes* row, unsigned column, double value) {
  row[column / kWideLanes].v[column % kWideLanes] = value;
}

}  // namespace

const WideLanes* Transport::row(int customer) const {
  return &costs_[static_cast<std::size_t>(customer) * width_];
}

void Transport::park(const ServiceCosts& service_costs, std::span<const int> layout) {
  sites_.clear();
  capacity_.clear();
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] == 0) continue;
    sites_.push_back(j);
    capacity_.push_back(layout[j] * service_costs.capacity);
  }
  open_columns(service_costs);
}

void Transport::park(const ServiceCosts& service_costs, std::span<const double> capacity) {
  sites_.clear();
  capacity_.clear();
  for (int j = 0; j < length(capacity); ++j) {
    if (capacity[j] == 0) continue;
    sites_.push_back(j);
    capacity_.push_back(capacity[j]);
  }
  open_columns(service_costs);
}

void Transport::open_columns(const ServiceCosts& service_costs) {
  capacity_.push_back(kInfinity);
  width_ = unmet_column() / kWideLanes + 1;
  costs_.assign(static_cast<std::size_t>(service_costs.customers()) * width_, {splat(kFar)});
  nearest_.resize(service_costs.customers());
  if (everyone_.size() != nearest_.size()) everyone_ = counting(0, service_costs.customers());
  for (int i = 0; i < service_costs.customers(); ++i) {
    WideLanes* costs = &costs_[static_cast<std::size_t>(i) * width_];
    double least = service_costs.unmet[i];
    int best = unmet_column();
    set(costs, best, least);
    for (int column = unmet_column() - 1; column >= 0; --column) {
      const double cost = std::min(service_costs.access[sites_[column]][i], kFar);
      set(costs, column, cost);
      best = cost <= least ? column : best;
      least = std::min(least, cost);
    }
    nearest_[i] = best;
  }
  state_.shares.resize(sites_.size());
  path_cost_.resize(width_);
  toll_.resize(width_);
  reached_by_.resize(width_);
}

template <typename Customers>
double Transport::serve_each(std::span<const double> demand, const Customers& customers) {
  for (auto& shares : state_.shares) shares.clear();
  state_.spare = capacity_;
  state_.prices.assign(width_, {});
  state_.cost = 0;
  state_.unserved = 0;
  // While all prices are zero the nearest column is optimal, so only the overflow needs paths.
  overflow_.clear();
  for (const int i : customers) {
    const int column = nearest_[i];
    const double fits = std::min(demand[i], state_.spare[column]);
    if (fits > 0) {
      state_.spare[column] -= fits;
      state_.cost += fits * get(row(i), column);
      if (column == unmet_column()) {
        state_.unserved += fits;
      } else {
        state_.shares[column].push_back({i, fits});
      }
    }
    if (demand[i] - fits > kCrumb * demand[i]) overflow_.push_back({i, demand[i] - fits});
  }
  for (const Share& rest : overflow_) add(rest.customer, rest.amount);
  return state_.cost;
}

double Transport::serve(std::span<const double> demand) { return serve_each(demand, everyone_); }

double Transport::serve(std::span<const double> demand, std::span<const std::uint16_t> support) {
  return serve_each(demand, support);
}

const Transport::Push& Transport::push_into(int column) const {
  return pushes_[static_cast<int>(get(reached_by_.data(), column))];
}

WAYSTOP_INLINED void Transport::relax(const Push& push, double cost_so_far) {
  const WideLanes* costs = row(push.customer);
  const Doubles label = splat(static_cast<double>(pushes_.size()));
  pushes_.push_back(push);
  for (int at = 0; at < width_; ++at) {
    const Doubles cost = costs[at].v + cost_so_far;
    const Doubles known = path_cost_[at].v;
    reached_by_[at].v = cost < known ? label : reached_by_[at].v;
    path_cost_[at].v = lane_min(cost, known);
  }
}

WAYSTOP_INLINED Transport::Reached Transport::closest_column() const {
  Doubles least = splat(kVisited);
  Doubles found{};
  Doubles columns{0, 1, 2, 3};
  for (int at = 0; at < width_; ++at, columns += kWideLanes) {
    const Doubles distance = path_cost_[at].v + toll_[at].v;
    found = distance <= least ? columns : found;
    least = lane_min(distance, least);
  }
  Doubles best = lane_min(least, __builtin_shufflevector(least, least, 2, 3, 0, 1));
  best = lane_min(best, __builtin_shufflevector(best, best, 1, 0, 3, 2));
  // Ties go to the last column, which always has room and so ends the search.
  found = least == best ? found : Doubles{};
  found = lane_max(found, __builtin_shufflevector(found, found, 2, 3, 0, 1));
  return {static_cast<int>(std::max(found[0], found[1])), best[0]};
}

// Dijkstra's algorithm over columns, up to the first with room. Raises the prices of those passed.
WAYSTOP_INLINED int Transport::find_path(int customer) {
  pushes_.assign(1, {-1, 0, customer});
  visits_.clear();
  for (int at = 0; at < width_; ++at) {
    path_cost_[at] = row(customer)[at];
    toll_[at] = state_.prices[at];
    reached_by_[at] = {};
  }
  Reached visit = closest_column();
  for (; state_.spare[visit.column] <= 0; visit = closest_column()) {
    visits_.push_back(visit);
    const double cost_so_far = get(path_cost_.data(), visit.column);
    set(path_cost_.data(), visit.column, -kFar);
    set(toll_.data(), visit.column, kVisited);
    const std::vector<Share>& shares = state_.shares[visit.column];
    const int arrived = push_into(visit.column).customer;
    for (int share = 0; share < length(shares); ++share) {
      const int other = shares[share].customer;
      // Only rounding could favour pushing on whoever just arrived, and that path never fills up.
      if (other == arrived) continue;
      relax({visit.column, share, other}, cost_so_far - get(row(other), visit.column));
    }
  }
  for (const Reached& passed : visits_) {
    const double rise = std::max(0.0, visit.distance - passed.distance);
    set(state_.prices.data(), passed.column, get(state_.prices.data(), passed.column) + rise);
  }
  return visit.column;
}

void Transport::assign(int customer, int column, double amount) {
  if (column == unmet_column()) {
    state_.unserved += amount;
    return;
  }
  std::vector<Share>& shares = state_.shares[column];
  const auto share = std::ranges::find(shares, customer, &Share::customer);
  if (share == shares.end()) {
    shares.push_back({customer, amount});
  } else {
    share->amount += amount;
  }
}

// Sends as much of `amount` as fits along the path to `end`, and returns how much that was.
WAYSTOP_INLINED double Transport::augment(int end, double amount) {
  amount = std::min(amount, state_.spare[end]);
  for (Push push = push_into(end); push.column >= 0; push = push_into(push.column)) {
    amount = std::min(amount, state_.shares[push.column][push.share].amount);
  }
  state_.spare[end] -= amount;
  state_.cost += amount * get(path_cost_.data(), end);
  for (int column = end; column >= 0;) {
    const Push& push = push_into(column);
    assign(push.customer, column, amount);
    column = push.column;
    if (column < 0) break;
    std::vector<Share>& shares = state_.shares[column];
    shares[push.share].amount -= amount;
    if (shares[push.share].amount <= kCrumb * amount) {
      shares[push.share] = shares.back();
      shares.pop_back();
    }
  }
  return amount;
}

void Transport::add(int customer, double amount) {
  vectorised([this, customer, amount] {
    for (double left = amount; left > kCrumb * amount;) left -= augment(find_path(customer), left);
  });
}

double Transport::marginal_cost(int customer) const {
  double least = kInfinity;
  for (int column = 0; column <= unmet_column(); ++column) {
    least = std::min(least, get(row(customer), column) + get(state_.prices.data(), column));
  }
  return least;
}

}  // namespace waystop
