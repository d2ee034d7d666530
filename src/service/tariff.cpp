#include "service/tariff.h"

#include "support/numbers.h"

namespace waystop {

Tariff::Tariff(const Problem& problem)
    : access(problem.site_count(), problem.customer_count(), kInfinity),
      unmet(problem.customers.size()),
      capacity(problem.fleet.capacity) {
  const double limit = problem.rules.travel_limit.value_or(kInfinity);
  for (int i = 0; i < customers(); ++i) {
    unmet[i] = problem.costs.unmet * problem.customers[i].priority;
    for (int j = 0; j < sites(); ++j) {
      const double distance = problem.distance[i][j];
      if (distance == kInfinity || distance > limit) continue;
      if (const double cost = problem.costs.access * distance; cost <= unmet[i]) {
        access[j][i] = cost;
      }
    }
  }
}

}  // namespace waystop
