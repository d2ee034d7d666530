#pragma once

#include <random>

#include "bounds/branch_and_price/insertion.h"

namespace waystop {

/// Improves plans under one distribution, by taking units out and putting them back on their best
/// routes. Its costs are a guide only; the incumbent prices whatever it returns.
class LocalSearch {
 public:
  LocalSearch(Context& context, Distribution distribution, std::vector<Cut> guide);

  /// Reroutes units one at a time until none gains, or `most_tries` times.
  Plan descend(Plan plan, int most_tries = kAnyNumber);
  /// Takes a few neighbouring units out at once, `perturbations` times, and keeps what turns out
  /// cheaper.
  Plan iterate(Plan plan, int perturbations);

 private:
  void start_from(Plan plan);
  [[nodiscard]] double cost();
  void count(const Unit& unit, int change);
  bool reroute(int unit);
  void swap_tails();
  [[nodiscard]] std::vector<int> pick_neighbours(int how_many);
  void perturb();
  int random_below(int limit) { return static_cast<int>(random_() % limit); }

  Context& context_;
  Insertion insertion_;
  std::mt19937 random_;  ///< With its default seed, so that the same input gives the same plan.
  Plan plan_;
  Counts counts_;
};

}  // namespace waystop
