// The restricted master of the Dantzig-Wolfe decomposition: a flow of units whose counts, in each
// period, are a convex combination of known layouts. It only proposes duals and weights.
//
// The simplex method's time grows with the square of the horizon, so a long one is cut into blocks
// of periods, which are solved side by side. Units cross between blocks at fixed node potentials.
// That is a Lagrangian relaxation of the master, and is exact where every route passes one hub, as
// at a depot. Elsewhere there is a second set of blocks, cut in the middles of the first, and the
// two take turns: each settles the potentials at the other's cuts. That is coordinate ascent, which
// can stall, so the blocks are joined if they cannot finish the proof.
#pragma once

#include <cmath>

#include "bounds/branch_and_price/tree/master_block.h"

namespace waystop {

class RestrictedMaster {
 public:
  using Part = MasterBlock::Part;

  /// A layout costs what `responses` says, or without that, what it does under `base`.
  RestrictedMaster(Context& context, const Domain& domain, const Weights& base,
                   Responses* responses, const Matrix<double>& duals);

  /// Queues a layout for the next solve. False if the program has it already.
  bool add(int period, const Layout& layout);
  [[nodiscard]] bool has_news() const;
  /// Bars the layouts outside `domain`.
  void restrict_to(const Domain& domain);
  /// After the terms of the responses have changed.
  void recost() { blocks_.front()->recost(); }
  void stabilise(const Matrix<double>& centre, double width, double pull);
  [[nodiscard]] bool exact() const { return resting_.empty(); }
  /// Gives the other blocks their turn, with potentials that suit `duals`.
  void recut(const Matrix<double>& duals);
  /// Makes it exact. It must be restricted and stabilised anew.
  void join_blocks();

  /// False if the engine failed.
  bool solve();
  /// Adds a row for the worst weights against the solution, if they cost it `margin` more.
  bool add_worst_weights(double margin) { return blocks_.front()->add_worst_weights(margin); }

  [[nodiscard]] double objective() const { return total(&MasterBlock::objective); }
  [[nodiscard]] Matrix<double> duals() const;
  [[nodiscard]] Weights weights() const { return blocks_.front()->weights(); }
  /// A layout whose cost and duals come to less than this would improve the solution.
  [[nodiscard]] double level(int period) const { return block_of(blocks_, period).level(period); }
  /// By how many units in all the linking rows are broken, and how much of that is at the box's
  /// edge.
  [[nodiscard]] double slack() const { return total(&MasterBlock::slack); }
  [[nodiscard]] double slack_at_edge() const { return total(&MasterBlock::slack_at_edge); }
  [[nodiscard]] std::vector<Part> parts() const;
  [[nodiscard]] std::int64_t bytes() const {
    return std::llround(total(&MasterBlock::bytes) * (exact() ? 1 : 2));
  }

 private:
  using Blocks = std::vector<std::unique_ptr<MasterBlock>>;

  [[nodiscard]] Blocks make_blocks(std::span<const int> starts) const;
  static MasterBlock& block_of(const Blocks& blocks, int period);
  [[nodiscard]] double total(double (MasterBlock::*figure)() const) const;

  Context& context_;
  const Domain& root_;
  Weights base_;
  Responses* responses_;
  std::vector<double> potentials_;
  Blocks blocks_;
  Blocks resting_;
};

}  // namespace waystop
