#include "search/tally.h"

#include <utility>

namespace waystop {

Tally::Activity Tally::switch_to(Activity next) {
  const auto now = std::chrono::steady_clock::now();
  seconds_.at(current_) += std::chrono::duration<double>(now - std::exchange(since_, now)).count();
  return std::exchange(current_, next);
}

Statistics Tally::statistics() {
  constexpr std::array<const char*, kActivities> kNames = {
      "set-up and branching", "primal heuristics", "Lagrangian dual", "master", "pricing"};
  switch_to(current_);
  Statistics statistics{nodes, pricing_nodes, columns, master_iterations, dual_iterations};
  for (int at = 0; at < kActivities; ++at) {
    if (seconds_.at(at) > 0) statistics.phases.push_back({kNames.at(at), seconds_.at(at)});
  }
  return statistics;
}

}  // namespace waystop
