// The flow of fleet_flow.h, by a network simplex that starts from its last answer. Each
// serving arc stands for a bundle of one-unit arcs, of which only the next and the last in use can
// ever enter the tree. The domain is enforced by penalties, so the last answer is always feasible.
#pragma once

#include "bounds/branch_and_price/flow/fleet_flow.h"
#include "bounds/branch_and_price/flow/spanning_tree.h"

namespace waystop {

class SimplexFlow : public FleetFlow {
 public:
  SimplexFlow(const Network& network, const Stop& stop);

  double solve(const Matrix<SiteGain>& gains, const Domain& domain) override;
  /// The gain at which one more unit serving there would just break even: the arc's dual value.
  [[nodiscard]] double break_even(int period, int site) const;

 private:
  using Arc = SpanningTree::Arc;

  [[nodiscard]] std::multimap<int, int> moves() const override;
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

  const Stop& stop_;
  SpanningTree tree_;
  /// The lowest potential at any site from each period on. True in a sweep that changes nothing.
  std::vector<double> floors_;

  const Matrix<SiteGain>* gains_ = nullptr;
  const Domain* domain_ = nullptr;
  double penalty_ = 0;
  double tolerance_ = 0;
};

}  // namespace waystop
