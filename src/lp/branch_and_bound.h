// Branch and cut on a program's whole columns, a relaxation at a time.
//
// It plunges from the open node with the lowest bound, and branches on the lowest rank that has a
// fraction, by pseudocosts. It keeps no solution: each whole one goes to a judge, who prices it by
// its own means, says what is left to beat, and may add to the program. Bounds are those of
// relaxation.h, and so are proven.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>

#include "lp/relaxation.h"

namespace waystop {

class BranchAndBound {
 public:
  struct Judge {
    /// Takes a whole solution. True if it has added to the program, to cut that solution off.
    std::function<bool(std::span<const double>)> take;
    /// A node whose bound reaches this is finished.
    std::function<double()> cutoff;
    /// Cuts that a fractional solution breaks. It may be left out.
    std::function<std::vector<CuttingPlane>(std::span<const double>)> separate;
    /// A node gets more cuts while the last have closed this share of its gap.
    double cutting_pays = 0;
  };

  /// `core` is the program's first rows and columns, with all the whole ones: a well scaled part
  /// that is feasible just when the program is. Only its infeasibility is believed. It may be the
  /// program itself. All must outlive this.
  BranchAndBound(const Program& program, const Program& core, Judge judge, const Stop& stop);

  [[nodiscard]] bool finished() const { return !current_; }
  /// Solves one relaxation. False if its node had one before. Throws Stopped when time is up.
  bool step();
  /// On every whole solution; infinite if there is none.
  [[nodiscard]] double bound() const;
  [[nodiscard]] double work() const { return relaxation_.work() + (core_ ? core_->work() : 0); }
  [[nodiscard]] int open_nodes() const { return length(open_); }
  [[nodiscard]] std::span<const CuttingPlane> cuts() const { return relaxation_.cuts(); }

 private:
  /// One column's narrower bounds, within those of `parent`.
  struct Branch {
    std::shared_ptr<const Branch> parent;
    int column;
    double lower;
    double upper;
    bool up;
    double distance;  ///< From the column's value in the parent.
  };
  struct Node {
    double bound;
    std::shared_ptr<const Branch> branch;
  };
  /// What the bound has gained by branching down or up, for each unit of distance.
  struct Pseudocost {
    std::array<double, 2> gain{};
    std::array<int, 2> trials{};
  };

  void work_on(Node& node);
  void enter(const Node& node);
  void set_bounds(int column, double lower, double upper);
  [[nodiscard]] std::pair<double, double> bounds_of(int column) const;
  Relaxation::Verdict solve();
  void learn(const Branch& branch, double gain);
  [[nodiscard]] double expected_gain(int column, double fraction) const;
  [[nodiscard]] std::optional<int> fractional_column() const;
  [[nodiscard]] std::optional<int> unfixed_column() const;
  bool add_cuts(double gain);
  void branch_on(int column);
  void close(double bound);

  const Program& program_;
  Judge judge_;
  Relaxation relaxation_;
  std::optional<Relaxation> core_;
  std::vector<int> whole_;                             ///< Those columns, by rank.
  std::map<int, std::pair<double, double>> narrowed_;  ///< At the current node.
  std::map<int, Pseudocost> pseudocosts_;
  Pseudocost average_;
  std::optional<Node> current_;
  std::multimap<double, std::shared_ptr<const Branch>> open_;  ///< By bound.
  bool cut_here_ = false;  ///< Whether the current node has had cuts.
  double closed_bound_ = kInfinity;
};

}  // namespace waystop
