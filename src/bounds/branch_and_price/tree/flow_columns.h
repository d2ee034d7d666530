#pragma once

#include "instance/network.h"
#include "lp/simplex.h"

namespace waystop {

/// The flow's part of a master program, over periods `first` up to `end`.
///
/// Each node has a row. The arcs out of a `done` node are drawn on its `ready` node, so its own row
/// is free to link the flow to the layouts. Few of the moves from site to site are ever used, so
/// they too are generated as columns.
class FlowColumns {
 public:
  /// Costs are divided by `scale`. All must outlive this.
  FlowColumns(const Network& network, const Domain& domain, int first, int end,
              std::span<const double> potentials, double scale)
      : network_(network),
        domain_(domain),
        first_(first),
        end_(end),
        potentials_(potentials),
        scale_(scale) {}

  [[nodiscard]] int rows() const { return row(network_.hub(end_)) + 1; }
  [[nodiscard]] int link_row(int period, int site) const {
    return row(network_.done(period, site));
  }

  [[nodiscard]] Program first_program() const;
  /// Brings the first program's costs into line with new potentials.
  void reprice(Simplex& program) const;
  /// Adds the best move out of each site, where it has a negative reduced cost. False if none has.
  bool add_gaining_moves(Simplex& program) const;

 private:
  [[nodiscard]] int row(int node) const { return node - network_.hub(first_); }
  [[nodiscard]] Program::Column arc(int tail, int head, double cost) const;
  void add_entrances(Program& program) const;
  void add_arcs(Program& program, int tail) const;

  const Network& network_;
  const Domain& domain_;
  int first_;
  int end_;
  std::span<const double> potentials_;
  double scale_;
};

}  // namespace waystop
