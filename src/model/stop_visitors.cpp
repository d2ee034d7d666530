#include "model/stop_visitors.h"

#include <set>

#include "model/demand_summary.h"
#include "model/visits.h"
#include "support/numbers.h"

namespace waystop {

std::vector<double> visitors_by_stop(const Problem& problem, const Plan& plan) {
  std::set<int> served;
  for (const Visit& visit : visits_of(plan)) served.insert(visit.site);
  const Matrix<double> mean = summarise(problem.demand).mean;
  std::vector<double> visitors(problem.sites.size());
  for (int i = 0; i < problem.customer_count() && !served.empty(); ++i) {
    // Two stops may have the same position, and each its own visitors.
    const int nearest = std::ranges::min(served, {}, [&](int j) {
      return std::pair(problem.distance[i][j], problem.sites[j].id != problem.customers[i].id);
    });
    const double distance = problem.distance[i][nearest];
    if (distance == kInfinity || distance > problem.rules.travel_limit.value_or(kInfinity))
      continue;
    for (int window = 0; window < mean.rows(); ++window) visitors[nearest] += mean[window][i];
  }
  return visitors;
}

void weigh_stops_of(const Plan& today, Problem& problem) {
  problem.rules.current = stops_of(today);
  for (int j = 0; const double visitors : visitors_by_stop(problem, today))
    problem.sites[j++].visitors = visitors;
}

}  // namespace waystop
