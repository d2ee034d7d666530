#include "service/transport.h"

#include <algorithm>
#include <array>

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

double Transport::cost_at(int customer, int column) const {
  int at = row(customer).first;
  while (blocks_[at] != column / kWideLanes) ++at;
  return costs_[at].v[column % kWideLanes];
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

void Transport::list_blocks(const ServiceCosts& service_costs) {
  const int customers = service_costs.customers();
  rows_.assign(customers + 1, 1);
  rows_.back() = 0;
  pairs_.clear();
  for (int block = 0; block < width_ - 1; ++block) {
    const auto access = [&](int lane) {
      return service_costs.access[sites_[block * kWideLanes + lane]].data();
    };
    const std::array costs = {access(0), access(1), access(2), access(3)};
    for (int i = 0; i < customers; ++i) {
      if (std::min({costs[0][i], costs[1][i], costs[2][i], costs[3][i]}) >= kFar) continue;
      pairs_.emplace_back(i, block);
      ++rows_[i];
    }
  }
  // Each row is filled from its end.
  std::partial_sum(rows_.begin(), rows_.end(), rows_.begin());
  blocks_.resize(rows_.back());
  for (const auto& [i, block] : pairs_) blocks_[--rows_[i]] = block;
  for (int i = 0; i < customers; ++i) blocks_[--rows_[i]] = width_ - 1;
}

void Transport::open_columns(const ServiceCosts& service_costs) {
  capacity_.push_back(kInfinity);
  width_ = unmet_column() / kWideLanes + 1;
  list_blocks(service_costs);
  costs_.assign(blocks_.size(), {splat(kFar)});
  nearest_.resize(service_costs.customers());
  if (everyone_.size() != nearest_.size()) everyone_ = counting(0, service_costs.customers());
  for (int i = 0; i < service_costs.customers(); ++i) {
    double least = service_costs.unmet[i];
    int best = unmet_column();
    costs_[row(i).first].v[best % kWideLanes] = least;
    for (int at = row(i).first; at < row(i).end; ++at) {
      const int first = blocks_[at] * kWideLanes;
      for (int column = std::min(first + kWideLanes, unmet_column()) - 1; column >= first;
           --column) {
        const double cost = std::min(service_costs.access[sites_[column]][i], kFar);
        costs_[at].v[column - first] = cost;
        best = cost <= least ? column : best;
        least = std::min(least, cost);
      }
    }
    nearest_[i] = {best, least};
  }
  state_.shares.resize(sites_.size());
  met_.clear();
  is_met_.assign(width_, 0);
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
    const auto [column, cost] = nearest_[i];
    const double fits = std::min(demand[i], state_.spare[column]);
    if (fits > 0) {
      state_.spare[column] -= fits;
      state_.cost += fits * cost;
      if (column == unmet_column()) {
        state_.unserved += fits;
      } else {
        state_.shares[column].push_back({i, fits, cost});
      }
    }
    if (demand[i] - fits > kCrumb * demand[i]) overflow_.emplace_back(i, demand[i] - fits);
  }
  for (const auto& [customer, rest] : overflow_) add(customer, rest);
  return state_.cost;
}

double Transport::serve(std::span<const double> demand) { return serve_each(demand, everyone_); }

double Transport::serve(std::span<const double> demand, std::span<const std::uint16_t> support) {
  return serve_each(demand, support);
}

const Transport::Push& Transport::push_into(int column) const {
  return pushes_[static_cast<int>(get(reached_by_.data(), column))];
}

WAYSTOP_INLINED void Transport::meet(int block, Doubles costs, Doubles label) {
  met_.push_back(block);
  is_met_[block] = 1;
  path_cost_[block].v = costs;
  toll_[block] = state_.prices[block];
  reached_by_[block].v = label;
}

WAYSTOP_INLINED void Transport::relax(const Push& push, double cost_so_far) {
  const Doubles label = splat(static_cast<double>(pushes_.size()));
  pushes_.push_back(push);
  const auto [first, end] = row(push.customer);
  for (int at = first; at < end; ++at) {
    const int block = blocks_[at];
    const Doubles cost = costs_[at].v + cost_so_far;
    if (is_met_[block] == 0) {
      meet(block, cost, label);
      continue;
    }
    const Doubles known = path_cost_[block].v;
    reached_by_[block].v = cost < known ? label : reached_by_[block].v;
    path_cost_[block].v = lane_min(cost, known);
  }
}

WAYSTOP_INLINED Transport::Reached Transport::closest_column() const {
  Doubles least = splat(kVisited);
  Doubles found{};
  for (const int block : met_) {
    const Doubles distance = path_cost_[block].v + toll_[block].v;
    found = distance < least ? Doubles{0, 1, 2, 3} + 1.0 * block * kWideLanes : found;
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
  pushes_.clear();
  visits_.clear();
  for (const int block : met_) is_met_[block] = 0;
  met_.clear();
  relax({-1, 0, customer}, 0);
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
      relax({visit.column, share, other}, cost_so_far - shares[share].cost);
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
    shares.push_back({customer, amount, cost_at(customer, column)});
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
  Doubles least = splat(kInfinity);
  for (int at = row(customer).first; at < row(customer).end; ++at)
    least = lane_min(least, costs_[at].v + state_.prices[blocks_[at]].v);
  return std::min({least[0], least[1], least[2], least[3]});
}

}  // namespace waystop
