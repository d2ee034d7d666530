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

double cost_of_serving(const Problem& problem, int i, int j) {
  const double distance = problem.distance[i][j];
  const Reach reach = problem.rules.reach.value_or(Reach{HUGE_VAL});
  const double far = reach.minutes.empty() ? distance : reach.minutes[i][j];
  if (distance > problem.rules.travel_limit.value_or(1e300) || far > reach.within) return HUGE_VAL;
  double share = 1;
  const double step = reach.within / static_cast<double>(std::ssize(reach.uptake) - 1);
  for (int at = 1; at < std::ssize(reach.uptake); ++at) {
    if (far >= (at - 1) * step)
      share = reach.uptake[at] + (reach.uptake[at - 1] - reach.uptake[at]) * (at - far / step);
  }
  return share * problem.costs.access * distance +
         (1 - share) * problem.costs.unmet * problem.customers[i].priority;
}

}  // namespace

Problem with_plain_costs(const Problem& problem) {
  if (!problem.rules.reach && problem.fairness == 0) return problem;
  const int tiers = problem.fairness > 0 ? 5 : 1;
  const double ratio = 1 + 3 * problem.fairness;
  const double lowest = tiers == 1 ? 1 : tiers * (ratio - 1) / (std::pow(ratio, tiers) - 1);
  Problem plain = problem;
  plain.rules = {};
  plain.costs.access = 1;
  plain.customers.resize(problem.customers.size() * tiers);
  plain.distance = Matrix<double>(plain.customer_count(), plain.site_count());
  for (int i = 0; i < plain.customer_count(); ++i) {
    const double weight = lowest * std::pow(ratio, i % tiers);
    plain.customers[i].priority = weight * problem.customers[i / tiers].priority;
    for (int j = 0; j < plain.site_count(); ++j)
      plain.distance[i][j] = weight * cost_of_serving(problem, i / tiers, j);
  }
  const auto cut = [&](Matrix<double>& figures) {
    const Matrix<double> whole = figures;
    figures = Matrix<double>(whole.rows(), tiers * whole.columns());
    for (int cell = 0; cell < std::ssize(figures.cells()); ++cell)
      figures.cells()[cell] = whole.cells()[cell / tiers] / tiers;
  };
  std::ranges::for_each(plain.demand.samples, cut);
  for (Matrix<double>* figures : {&plain.demand.low, &plain.demand.high, &plain.demand.mad})
    cut(*figures);
  return plain;
}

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
