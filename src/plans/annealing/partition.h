// People go only so far for a van, so the second stage falls apart into sets of sites that share no
// customer. Where villages run into each other those are large and slow to price, and so they are
// cut where little is lost. Plans are then made as if nobody crossed a cut.
#pragma once

#include "instance/service_costs.h"
#include "support/random.h"

namespace waystop::rounds {

struct Partition {
  int parts = 0;
  std::vector<int> of_site;
  std::vector<int> of_customer;  ///< That of its cheapest site, or -1 if it has none.
  double share_cut = 0;          ///< Of what all pairs of site and customer could save.
};

/// Parts have at most `largest` sites, unless that would cut too much. The cuts vary at random.
Partition partition(const ServiceCosts& costs, int largest, Random& random);

}  // namespace waystop::rounds
