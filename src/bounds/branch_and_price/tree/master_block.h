// The master's linear program over a run of periods. A linking row ties the flow through each site
// and period to the layouts' count there, and a convexity row mixes each period's layouts.
//
// The linking duals are badly underdetermined while few layouts are known, and would swing wildly.
// So each link may be broken at a price (du Merle and others): a little at the centre's dual, and
// any amount at that dual plus or minus a width. In the dual, duals pay for leaving the centre and
// cannot leave the box around it.
//
// Where the worst case depends on the plan, further rows charge the mixture for the worst weights
// found so far, and their dual values mix those weights.
#pragma once

#include <set>

#include "bounds/branch_and_price/context.h"
#include "bounds/branch_and_price/tree/flow_columns.h"
#include "lp/simplex.h"

namespace waystop {

class Responses;

class MasterBlock {
 public:
  /// A known layout's part in the solution.
  struct Part {
    int period;
    const Layout* layout;
    double share;
  };

  /// For periods `first` up to `end`. Units enter and leave at the nodes' `potentials`.
  MasterBlock(Context& context, const Domain& domain, const Weights& base, Responses* responses,
              int first, int end, std::span<const double> potentials);

  // As in RestrictedMaster.
  bool add(int period, const Layout& layout);
  [[nodiscard]] bool has_news() const { return first_layout_ + length(columns_) > lp_.columns(); }
  void restrict_to(const Domain& domain);
  void stabilise(const Matrix<double>& centre, double width, double pull);
  /// After the potentials have changed.
  void reprice();
  void recost();
  bool solve();
  bool add_worst_weights(double margin);
  [[nodiscard]] double objective() const { return lp_.objective() * scale_; }
  [[nodiscard]] Weights weights() const;
  [[nodiscard]] double level(int period) const { return lp_.dual(convexity_row(period)) * scale_; }
  [[nodiscard]] double slack() const { return slack_between(0, 4); }
  [[nodiscard]] double slack_at_edge() const { return slack_between(2, 4); }
  [[nodiscard]] std::vector<Part> parts() const;

  [[nodiscard]] bool holds(int period) const { return first_ <= period && period < end_; }
  [[nodiscard]] double bytes() const;
  void write_duals(Matrix<double>& duals) const;
  void copy_layouts_to(MasterBlock& other) const;

 private:
  struct Column {
    int period;
    Layout layout;
    int last_used;
  };
  /// Worst weights, less the base ones.
  struct Row {
    Weights change;
    int last_used;
  };

  [[nodiscard]] int link_row(int cell) const;
  [[nodiscard]] int convexity_row(int period) const { return flow_.rows() + period - first_; }
  Program first_program(const Domain& domain);
  void add_slacks(Program& program, const Domain& domain);
  void flush();
  void drop_unused();
  [[nodiscard]] double slack_between(int first, int last) const;
  [[nodiscard]] double cost(const Column& column, const Weights& weights) const;
  [[nodiscard]] double cost(const Column& column) const;

  Context& context_;
  const Weights& base_;
  Responses* responses_;
  int first_;
  int end_;
  double scale_;
  FlowColumns flow_;
  std::vector<int> cells_;  ///< Those that are open, as period * sites + site.
  int first_weights_row_ = 0;
  int first_slack_ = 0;
  int risk_column_ = 0;
  Simplex lp_;
  int first_layout_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::set<std::pair<int, Layout>> present_;
  int solves_ = 0;
  bool changed_ = true;  ///< Since the last solve.
};

}  // namespace waystop
