// The cheapest fleet when each unit earns a given gain wherever it serves:
//
//   min  unit costs + driving + fees - sum of gains,   counts and fleet size inside a domain.
//
// Gains never rise from one unit at a site to the next, so it is a convex min-cost flow.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "bounds/branch_and_price/flow/site_gain.h"
#include "instance/network.h"

namespace waystop {

class FleetFlow {
 public:
  explicit FleetFlow(const Network& network)
      : network_(network), counts_(network.periods(), network.sites()) {}
  virtual ~FleetFlow() = default;

  /// A lower bound on the minimum, short of it only by rounding. Infinite if no fleet fits the
  /// domain.
  virtual double solve(const Matrix<SiteGain>& gains, const Domain& domain) = 0;

  [[nodiscard]] const Counts& counts() const { return counts_; }
  [[nodiscard]] int units() const { return units_; }
  [[nodiscard]] Plan plan() const;

 protected:
  /// The head of each arc that does not serve, by its tail, once for each unit on it.
  [[nodiscard]] virtual std::multimap<int, int> moves() const = 0;

  const Network& network_;
  Counts counts_;
  int units_ = 0;
};

/// The quicker algorithm for fleets of about `units`.
std::unique_ptr<FleetFlow> make_flow(const Network& network, int units, const Stop& stop);

/// The plan inside `domain` that comes closest to fractional counts. None if the domain holds no
/// plan.
std::optional<Plan> round_to_plan(FleetFlow& flow, const Matrix<double>& counts,
                                  const Domain& domain, double worth);

}  // namespace waystop
