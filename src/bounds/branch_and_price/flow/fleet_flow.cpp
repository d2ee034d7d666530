#include "bounds/branch_and_price/flow/fleet_flow.h"

#include <cmath>

#include "bounds/branch_and_price/flow/path_flow.h"
#include "bounds/branch_and_price/flow/simplex_flow.h"
#include "bounds/branch_and_price/tuning.h"
#include "support/numbers.h"

namespace waystop {

Plan FleetFlow::plan() const {
  std::multimap<int, int> heads = moves();
  Counts unclaimed = counts_;
  Plan plan;
  for (int unit = 0; unit < units_; ++unit) {
    std::vector<int> stops(network_.periods(), kNotServing);
    for (int node = 0; node != network_.sink();) {
      const int t = network_.period_of(node);
      if (const int site = network_.site_if_ready(node); site >= 0 && unclaimed[t][site] > 0) {
        --unclaimed[t][site];
        stops[t] = site;
        node = network_.done(t, site);
      }
      node = heads.extract(heads.lower_bound(node)).mapped();
    }
    plan.units.push_back({"", std::move(stops)});
  }
  return plan;
}

// Paths cost in step with the units, and the simplex method with the square of the periods.
std::unique_ptr<FleetFlow> make_flow(const Network& network, int units, const Stop& stop) {
  if (units <= network.periods() && network.sites() <= tuning::kMostSitesForPaths) {
    return std::make_unique<PathFlow>(network, stop);
  }
  return std::make_unique<SimplexFlow>(network, stop);
}

std::optional<Plan> round_to_plan(FleetFlow& flow, const Matrix<double>& counts,
                                  const Domain& domain, double worth) {
  Matrix<SiteGain> gains(counts.rows(), counts.columns());
  std::ranges::transform(counts.cells(), gains.cells().begin(), [&](double count) {
    const int anchor = std::max(1, static_cast<int>(std::ceil(count)));
    const double last = worth * (count - (anchor - 1));
    return SiteGain{anchor == 1 ? last : worth, worth, last, 0, anchor};
  });
  if (flow.solve(gains, domain) == kInfinity) return std::nullopt;
  return flow.plan();
}

}  // namespace waystop
