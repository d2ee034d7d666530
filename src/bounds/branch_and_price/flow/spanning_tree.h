#pragma once

#include <vector>

namespace waystop {

/// The basis of a network simplex: a rooted tree whose arcs carry flow, with a potential on each
/// node that is the cost of the tree's path from there to the root.
///
/// The tree stays strongly feasible (every node can send more flow to the root), so pivots never
/// cycle, although nearly all of them move no flow.
class SpanningTree {
 public:
  struct Arc {
    int tail = 0;
    int head = 0;
    double cost = 0;
    int flow = 0;
    int capacity = 0;
    int kind = 0;  ///< For the caller, like `unit`.
    int unit = 0;
  };

  /// `arcs[v]` leaves node v, empty, on its way to the root, which is the node after the last.
  explicit SpanningTree(std::vector<Arc> arcs);

  /// The arc that joins each node to its parent. After changing costs, call `reprice`.
  [[nodiscard]] std::vector<Arc>& arcs() { return arcs_; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
  void reprice();
  [[nodiscard]] double potential(int node) const { return potential_[node]; }

  /// Sends flow round the cycle that `entering` closes: along it if it is empty, else against it.
  /// Returns the arc that is outside the tree afterwards, which may be `entering` itself.
  Arc pivot(Arc entering);

 private:
  struct Links {
    int parent = -1;
    int first_child = -1;
    int next = -1;
    int previous = -1;
    int depth = 0;
  };

  void attach(int node, int parent);
  void detach(int node);
  void reprice_below(int top);
  [[nodiscard]] int common_ancestor(int a, int b) const;
  [[nodiscard]] int room(int node, bool upwards) const;
  void send(int node, int top, int amount_upwards);
  Arc rehang(int node, int parent, Arc arc, int cut);

  std::vector<Arc> arcs_;
  std::vector<Links> links_;
  std::vector<double> potential_;
};

}  // namespace waystop
