#pragma once

#include <optional>

#include "bounds/branch_and_price/dual/regions.h"
#include "bounds/branch_and_price/dual/volume.h"
#include "bounds/branch_and_price/layout_costs.h"
#include "bounds/branch_and_price/memory_budget.h"
#include "instance/network.h"
#include "search/debug_solution.h"
#include "search/incumbent.h"
#include "search/tally.h"

namespace waystop {

/// One allowed choice of weights, with the scenario tables that bounds are made from.
struct Distribution {
  Weights weights;
  std::vector<TablePtr> tables;
};

/// What all parts of the search share.
class Context {
 public:
  Context(Incumbent& incumbent, const Stop& stop);

  /// Tables of `previous` are kept for the periods whose weights are the same.
  [[nodiscard]] Distribution distribution(Weights weights, const Distribution& previous = {}) const;
  /// With scenarios that are merged to suit `counts`, and lose about `loss` in all, or less.
  [[nodiscard]] Distribution fitted(Distribution distribution, const Counts& counts,
                                    double loss) const;
  /// Gives a period all its scenarios back, if merging them takes more than `loss` from the cost of
  /// `layout`.
  void unmerge(Distribution& distribution, int period, std::span<const int> layout, double loss);

  /// Offers a plan to the incumbent, unless the outcomes known so far already rule it out. Returns
  /// its objective, or in that case a lower bound on it.
  double offer(const Plan& plan);
  /// How much one more unit serving for one period can matter: a scale for multipliers.
  [[nodiscard]] double unit_worth() const;

  [[nodiscard]] bool long_horizon() const {
    return network.periods() * network.sites() > tuning::kLongHorizonCells;
  }

  /// Then flows are so slow that the bound first goes as far as it can without travel.
  [[nodiscard]] bool large_map() const { return network.sites() > tuning::kMostSitesForPaths; }
  /// Must come before any flow on a large map, and on the search's own thread.
  void link() { network.link(instance, stop); }

  void check(const Domain& domain, double bound, std::string_view step) const {
    if (debug_solution) debug_solution->check(domain, bound, step);
  }

  const Instance& instance;
  const ServiceCosts& service_costs;
  const DemandModel& model;
  const Stop& stop;
  Incumbent& incumbent;
  Tally& tally;
  const Domain& rules;
  const Travel& travel;
  MemoryBudget memory;
  Network network;
  const SiteReach reach;
  std::optional<Regions> regions;  ///< Once a proof has begun.
  LayoutCosts costs;
  std::optional<DebugSolution> debug_solution;
};

}  // namespace waystop
