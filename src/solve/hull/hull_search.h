// The proof: branch and price over each period's whole-number layouts.
//
// Most of the relaxation's gap lies inside the periods, and one search tree would multiply their
// work. So charge a rent for each unit at each site and period, and pay it to the fleet. For any
// rents and any allowed weights,
//
//   objective >= cheapest flow, earning the rents + sum over periods of cheapest layout, paying
//   them.
//
// The flow and the periods are solved exactly, and the master proposes rents and weights. What gap
// is left is closed by branching on counts.
#pragma once

#include <queue>

#include "solve/flow/fleet_flow.h"
#include "solve/hull/branching.h"
#include "solve/hull/period_search.h"

namespace waystop {

class HullSearch {
 public:
  /// Called with each plan rounded from the master, to improve and offer it.
  using Polish = std::function<void(const Plan&, const Distribution&)>;

  /// Starts where the relaxation of `box` ended.
  HullSearch(Context& context, const Box& box, Distribution distribution, const Ascent& relaxation,
             const Matrix<double>& rents, double bound, Polish polish);

  /// Proven for all plans in the box.
  [[nodiscard]] double bound() const;
  [[nodiscard]] bool finished() const { return !current_ && open_.empty(); }
  /// Asks every period once.
  void step();

 private:
  enum class Stage {
    kFirstLayouts,  ///< The master has nothing to mix yet.
    kNewRents,      ///< The master has layouts that it has not seen.
    kSameRents,     ///< The rents look good, and the periods need longer to prove it.
  };
  struct Decision {
    Branch branch;
    bool above;
  };
  struct Node {
    double bound;
    std::vector<Decision> decisions;
    std::shared_ptr<const Matrix<double>> rents;

    bool operator<(const Node& other) const { return bound > other.bound; }
  };
  /// What one set of rents and weights gives.
  struct Pricing {
    double bound = 0;
    double estimate = 0;  ///< The bound, if the best layouts known are the best of all.
    bool complete = true;
    std::vector<PeriodSearch::Answer> answers;
  };

  void enter(Node node);
  [[nodiscard]] bool can_close() const { return current_->bound >= context_.incumbent.cutoff(); }
  void close();
  void add_plan(const Plan& plan);
  [[nodiscard]] double tolerance() const;
  Pricing price();
  double add_layouts(const Pricing& pricing, bool all);
  bool solve_master();
  void run_round();
  void conclude(double tolerance_used);
  void loosen();
  Plan round_master();
  void branch(const Plan& rounded);
  void split(const Branch& branch);

  Context& context_;
  const Box root_;
  Distribution distribution_;
  Polish polish_;
  FleetFlow flow_;
  Master master_;
  std::vector<PeriodSearch> periods_;
  std::priority_queue<Node> open_;
  double closed_bound_ = kInfinity;

  std::optional<Node> current_;
  Box box_;
  Stage stage_ = Stage::kFirstLayouts;
  Matrix<double> rents_;
  double width_ = 0;
  double pull_ = 0;
  double estimate_ = -kInfinity;  ///< Of the last pricing, while its rents are kept.
  double promise_ = 0;            ///< Of the layouts found since the master was solved.
  int most_nodes_ = 0;
};

}  // namespace waystop
