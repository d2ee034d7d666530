// The cheapest fleet when each unit earns a given gain wherever it serves:
//
//   min  unit costs + driving + fees - sum of gains,   counts and fleet size inside a domain.
//
// It is a convex min-cost flow, solved by a network simplex that starts from its last answer. Each
// serving arc stands for a bundle of one-unit arcs, of which only the next and the last in use can
// ever enter the tree. The domain is enforced by penalties, so the last answer is always feasible.
#pragma once

#include <optional>

#include "instance/domain.h"
#include "instance/network.h"
#include "solve/flow/site_gain.h"
#include "solve/flow/spanning_tree.h"

namespace waystop {

class FleetFlow {
 public:
  FleetFlow(const Network& network, const Stop& stop);

  /// A lower bound on the minimum, short of it only by rounding. Infinite if no fleet fits the
  /// domain.
  double solve(const Matrix<SiteGain>& gains, const Domain& domain);

  [[nodiscard]] const Counts& counts() const { return counts_; }
  [[nodiscard]] int units() const { return units_; }
  [[nodiscard]] Plan plan() const;
  /// The gain at which one more unit serving there would just break even: the arc's dual value.
  [[nodiscard]] double break_even(int period, int site) const;

 private:
  using Arc = SpanningTree::Arc;

  [[nodiscard]] Arc serving_arc(int cell, int unit, int flow) const;
  [[nodiscard]] Arc fleet_arc(int unit, int flow) const;
  [[nodiscard]] double penalty_for(int unit, int lower, int upper) const;
  [[nodiscard]] double largest_cost() const;
  void optimise();
  bool sweep();
  bool try_moves(int node);
  template <typename MakeArc>
  bool try_bundle(const int& count, const MakeArc& make_arc);
  void enter(const Arc& arc);
  void recount(const Arc& arc);
  [[nodiscard]] bool fits_domain() const;
  [[nodiscard]] double cost() const;

  const Network& network_;
  const Stop& stop_;
  SpanningTree tree_;
  /// Exact for bundles with no arc in the tree. For the others it may lag until `optimise` ends.
  Counts counts_;
  int units_ = 0;

  const Matrix<SiteGain>* gains_ = nullptr;
  const Domain* domain_ = nullptr;
  double penalty_ = 0;
  double tolerance_ = 0;
};

/// The plan inside `domain` that comes closest to fractional counts. None if the domain holds no
/// plan.
std::optional<Plan> round_to_plan(FleetFlow& flow, const Matrix<double>& counts,
                                  const Domain& domain, double worth);

}  // namespace waystop
