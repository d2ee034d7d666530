// Every route that a unit can drive, as a path through a time-expanded network.
//
// Each period has a hub and, for each site, a node `ready` (there as the period starts) and a node
// `done` (has just served there). Serving is the arc between those two. A unit is a path from the
// first hub to the last, and a fleet is a whole-number flow, so no unit has an index and there is
// no symmetry to break.
//
//   done -> ready   a move, or staying on
//   ready -> ready  waiting
//   done -> hub     a move long enough to reach every site, or the drive back to the depot
//   hub -> ready    the end of that move, or the drive out
//
// Hubs keep free moves from needing an arc for each pair of sites. Periods with the same travel
// times share their lists of arcs, so memory does not grow with the horizon.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "instance/instance.h"
#include "support/stop.h"

namespace waystop {

class Network {
 public:
  struct Arc {
    int offset = 0;  ///< From the tail's number to the head's.
    double cost = 0;

    bool operator==(const Arc&) const = default;
  };

  Network(const Instance& instance, const Stop& stop, int type = 0);
  /// Only the nodes and their costs, until `link` is called. The arcs may be far larger.
  explicit Network(const Instance& instance);
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;

  /// Does nothing the second time.
  void link(const Instance& instance, const Stop& stop, int type = 0);

  [[nodiscard]] int periods() const { return periods_; }
  [[nodiscard]] int sites() const { return sites_; }

  /// Nodes are numbered from 0, the source, to `sink()`, and every arc leads to a higher number.
  [[nodiscard]] int sink() const { return hub(periods_); }
  [[nodiscard]] int hub(int period) const { return period * stride_; }
  [[nodiscard]] int ready(int period, int site) const { return hub(period) + 1 + site; }
  [[nodiscard]] int done(int period, int site) const { return ready(period, site) + sites_; }
  [[nodiscard]] int period_of(int node) const { return node / stride_; }
  /// The site of a node, or -1 for a hub.
  [[nodiscard]] int site_of(int node) const {
    const int place = node % stride_ - 1;
    return place < sites_ ? place : place - sites_;
  }
  /// The site of a `ready` node, or -1 for any other node.
  [[nodiscard]] int site_if_ready(int node) const {
    const int site = node % stride_ - 1;
    return site < sites_ ? site : -1;
  }

  /// A unit pays for being idle throughout, and gets it back for each period that it serves.
  [[nodiscard]] double unit_cost() const { return unit_cost_; }
  [[nodiscard]] double serve_cost(int site) const { return serve_cost_[site]; }
  [[nodiscard]] double dearest_arc() const { return dearest_arc_; }

  /// Whether every move takes no time and costs nothing, so that periods are independent.
  [[nodiscard]] bool moves_are_free() const { return moves_are_free_; }

  /// Whether every route passes the period's hub, as it does between shifts at a depot.
  [[nodiscard]] bool separates(int period) const { return separates_[period] != 0; }

  /// The arcs out of a hub or a `done` node to the sites, by rising offset.
  [[nodiscard]] std::span<const Arc> shared_arcs(int node) const { return exits_[node].shared; }
  /// Its one other arc, to a hub or to wait. The offset is 0 if there is none.
  [[nodiscard]] const Arc& own_arc(int node) const { return exits_[node].own; }

  /// Calls `visit(head, cost)` for each arc out of `node` except the one that serves.
  template <typename Task>
  void for_each_arc(int node, const Task& visit) const {
    const Exits& exits = exits_[node];
    for (const Arc& arc : exits.shared) visit(node + arc.offset, arc.cost);
    if (exits.own.offset > 0) visit(node + exits.own.offset, exits.own.cost);
  }

 private:
  struct Exits {
    std::span<const Arc> shared;
    Arc own;
  };
  class Builder;

  int periods_;
  int sites_;
  int stride_;
  double unit_cost_;
  double dearest_arc_ = 0;
  bool moves_are_free_;
  std::vector<double> serve_cost_;
  std::vector<std::vector<Arc>> lists_;
  std::vector<Exits> exits_;
  std::vector<char> separates_;
};

/// Each type's network. Types that travel alike share one.
class Networks {
 public:
  Networks(const Instance& instance, const Stop& stop);
  /// For a fleet of one type. `only` must outlive this.
  explicit Networks(const Network& only) : by_type_{&only} {}

  const Network& operator[](int type) const { return *by_type_[type]; }
  /// For what all have in common: their nodes, and the costs of serving.
  const Network* operator->() const { return by_type_.front(); }

 private:
  std::vector<std::unique_ptr<const Network>> owned_;
  std::vector<const Network*> by_type_;
};

}  // namespace waystop
