// The flow of fleet_flow.h, by successive shortest paths: one path for each unit.
// With a few units that is far quicker than the network simplex, and it grows in step with the
// periods.
//
// The moves out of a period are dense rows, so relaxing them is a min-plus product in vectors. The
// residual network's backward arcs are few, and the search goes back only as far as they reach.
// Costs are rounded down to multiples of one power of two, so every sum is exact: no tolerance is
// needed, and the least cost is a true lower bound.
#pragma once

#include "bounds/branch_and_price/flow/dense_moves.h"
#include "bounds/branch_and_price/flow/fleet_flow.h"

namespace waystop {

class PathFlow : public FleetFlow {
 public:
  PathFlow(const Network& network, const Stop& stop);

  double solve(const Matrix<SiteGain>& gains, const Domain& domain) override;

 private:
  /// A move that carries flow, and so can be undone.
  struct Used {
    int tail;
    int head;
    double cost;
    int flow;
  };
  /// How a node came by its label, unless a dense row has lowered it since.
  struct Reached {
    double label;
    int from;
  };
  struct Source {
    double label;
    int site;
  };

  [[nodiscard]] std::multimap<int, int> moves() const override;
  void choose_quantum();
  [[nodiscard]] double rounded(double cost) const;
  [[nodiscard]] double serving_cost(int period, int site, int unit) const;
  void find_labels();
  bool relax(int tail, int head, double cost);
  bool take_if_changed(int node);
  int go_back(int node, int period);
  void scan(int period);
  void push_moves(int period);
  [[nodiscard]] int predecessor(int node) const;
  void augment();

  const Stop& stop_;
  std::optional<DenseMoves> rows_;
  double quantum_ = 0;
  double bonus_ = 0;  ///< For each unit that the domain requires; above any other saving.

  const Matrix<SiteGain>* gains_ = nullptr;
  const Domain* domain_ = nullptr;
  Matrix<double> next_cost_;             ///< Of one more unit serving.
  std::vector<std::vector<Used>> used_;  ///< By the period of the head.

  std::vector<double> labels_;
  std::vector<double> scanned_;  ///< Each node's label when its arcs were last relaxed.
  std::vector<Reached> reached_;
  std::vector<int> scanned_at_;
  int scans_ = 0;
  std::vector<Source> sources_;
};

}  // namespace waystop
