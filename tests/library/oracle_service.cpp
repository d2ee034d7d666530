#include <algorithm>
#include <cmath>

#include "oracles.h"

namespace waystop::testing {
namespace {

class PlainFlow {
 public:
  explicit PlainFlow(int nodes) : nodes_(nodes) {}

  void add(int tail, int head, double room, double cost) {
    arcs_.push_back({tail, head, room, cost});
    arcs_.push_back({head, tail, 0, -cost});
  }

  /// Of the greatest flow from node 0 to node 1.
  double least_cost() {
    long double total = 0;
    for (std::vector<int> path = shortest_path(); !path.empty(); path = shortest_path()) {
      double amount = HUGE_VAL;
      for (const int arc : path) amount = std::min(amount, arcs_[arc].room);
      for (const int arc : path) {
        arcs_[arc].room -= amount;
        arcs_[arc ^ 1].room += amount;
        total += amount * arcs_[arc].cost;
      }
    }
    return static_cast<double>(total);
  }

 private:
  struct Arc {
    int tail;
    int head;
    double room;
    long double cost;
  };

  [[nodiscard]] std::vector<int> shortest_path() const {
    std::vector<long double> cost(nodes_, HUGE_VALL);
    std::vector<int> last_arc(nodes_, -1);
    cost[0] = 0;
    for (bool changed = true; changed;) {
      changed = false;
      for (int at = 0; at < std::ssize(arcs_); ++at) {
        const auto& [tail, head, room, price] = arcs_[at];
        if (room < 1e-13 || cost[tail] + price >= cost[head] - 1e-11) continue;
        cost[head] = cost[tail] + price;
        last_arc[head] = at;
        changed = true;
      }
    }
    std::vector<int> path;
    for (int node = 1; last_arc[node] >= 0; node = arcs_[path.back()].tail)
      path.push_back(last_arc[node]);
    return path;
  }

  int nodes_;
  std::vector<Arc> arcs_;
};

}  // namespace

double serve_plainly(const Problem& problem, std::span<const double> capacity,
                     std::span<const double> demand) {
  const int first_site = 2 + problem.customer_count();
  PlainFlow flow(first_site + problem.site_count());
  for (int i = 0; i < problem.customer_count(); ++i) {
    flow.add(0, 2 + i, demand[i], 0);
    flow.add(2 + i, 1, HUGE_VAL, problem.costs.unmet * problem.customers[i].priority);
    for (int j = 0; j < problem.site_count(); ++j) {
      const double distance = problem.distance[i][j];
      if (capacity[j] == 0 || distance > problem.rules.travel_limit.value_or(1e300)) continue;
      flow.add(2 + i, first_site + j, HUGE_VAL, problem.costs.access * distance);
    }
  }
  for (int j = 0; j < problem.site_count(); ++j) {
    flow.add(first_site + j, 1, capacity[j], 0);
  }
  return flow.least_cost();
}

}  // namespace waystop::testing
