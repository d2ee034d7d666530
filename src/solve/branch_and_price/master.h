// The master linear program: a flow of units whose counts, in each period, are a mixture of known
// layouts. The dual values of the rows that tie the two together are the duals.
//
// Those duals are badly underdetermined while few layouts are known, and would swing wildly. So
// each tie may be broken at a price (du Merle and others): a little at the dual of a centre, and
// any amount at that dual plus or minus a width. In the dual, duals pay for leaving the centre and
// cannot leave the domain around it.
//
// Where the worst case depends on the plan, further rows charge the mixture for the worst weights
// found so far, and their dual values mix those weights.
#pragma once

#include <set>

#include "lp/simplex.h"
#include "solve/context.h"

namespace waystop {

class RestrictedMaster {
 public:
  /// A known layout's part in the solution.
  struct Part {
    int period;
    const Layout* layout;
    double share;
  };

  RestrictedMaster(Context& context, const Domain& domain, Weights base);

  /// Queues a layout for the next solve. False if the program has it already.
  bool add(int period, const Layout& layout);
  [[nodiscard]] bool has_news() const { return first_layout_ + length(columns_) > lp_.columns(); }
  /// Bars the layouts outside `domain`.
  void restrict_to(const Domain& domain);
  void stabilise(const Matrix<double>& centre, double width, double pull);

  /// False if the engine failed.
  bool solve();
  /// Adds a row for the worst weights against the solution, if they cost it `margin` more.
  bool add_worst_weights(double margin);

  [[nodiscard]] double objective() const { return lp_.objective() * scale_; }
  [[nodiscard]] Matrix<double> duals() const;
  [[nodiscard]] Weights weights() const;
  /// A layout whose cost and duals come to less than this would improve the solution.
  [[nodiscard]] double level(int period) const {
    return lp_.dual(first_convexity_row_ + period) * scale_;
  }
  /// By how many units in all the ties are broken, and how much of that is at the domain's edge.
  [[nodiscard]] double slack() const { return slack_between(0, 4); }
  [[nodiscard]] double slack_at_edge() const { return slack_between(2, 4); }
  [[nodiscard]] std::vector<Part> parts() const;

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

  Program first_program(const Domain& domain);
  void add_flow(Program& program, const Domain& domain);
  void add_slacks(Program& program, const Domain& domain);
  void flush();
  void drop_unused();
  [[nodiscard]] double slack_between(int first, int last) const;
  [[nodiscard]] double cost(const Column& column, const Weights& weights) const;

  Context& context_;
  Weights base_;
  double scale_;
  std::vector<Simplex::Column> moves_;
  std::vector<int> cells_;  ///< Those that are open, as period * sites + site.
  int first_convexity_row_ = 0;
  int first_weights_row_ = 0;
  int first_slack_ = 0;
  int risk_column_ = 0;
  Simplex lp_;
  int first_layout_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::set<std::pair<int, Layout>> present_;
  int solves_ = 0;
};

}  // namespace waystop
