#pragma once

#include <optional>

#include "solve/flow/network.h"
#include "solve/incumbent.h"
#include "solve/layout_costs.h"
#include "solve/relax/ascent.h"
#include "solve/relax/regions.h"
#include "solve/witness.h"

namespace waystop {

/// One allowed choice of weights, with the scenario tables that bounds are made from.
struct Distribution {
  Weights weights;
  std::vector<TablePtr> tables;
};

/// What all parts of the search share.
class Context {
 public:
  Context(const Problem& problem, const Assessor& assessor, Incumbent& incumbent, const Stop& stop);

  /// Tables of `previous` are kept for the periods whose weights are the same.
  [[nodiscard]] Distribution distribution(Weights weights, const Distribution& previous = {}) const;

  /// Offers a plan to the incumbent, unless the outcomes known so far already rule it out. Returns
  /// its objective, or in that case a lower bound on it.
  double offer(const Plan& plan);
  /// How much one more unit serving for one period can matter: a scale for prices.
  [[nodiscard]] double unit_worth() const;

  void check(const Box& box, double bound, std::string_view step) const {
    if (witness) witness->check(box, bound, step);
  }

  const Problem& problem;
  const Tariff& tariff;
  const DemandModel& model;
  const Stop& stop;
  Incumbent& incumbent;
  const Box rules;
  const Travel travel;
  const Network network;
  const Reach reach;
  const Regions regions;
  LayoutCosts costs;
  std::optional<Witness> witness;
};

}  // namespace waystop
