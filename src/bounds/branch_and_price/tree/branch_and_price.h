// The proof: branch and price on a Dantzig-Wolfe decomposition whose columns are one period's
// layouts.
//
// Most of the linear relaxation's gap lies inside the periods, and one search tree would multiply
// their work. So the rows that link the flow to each period's layout are dualised. For any duals
// and any allowed weights,
//
//   objective >= the cheapest flow, which earns the duals
//                + each period's cheapest layout, which pays them.
//
// The flow and the pricing problems are solved exactly, and the restricted master only proposes
// duals and weights. What gap column generation leaves is closed by branching on counts. Where
// an adversary responds to each layout (responses.h), it also branches on the price of the radius.
#pragma once

#include <queue>

#include "bounds/branch_and_price/flow/fleet_flow.h"
#include "bounds/branch_and_price/tree/branching.h"
#include "bounds/branch_and_price/tree/pricing_problem.h"

namespace waystop {

class BranchAndPrice {
 public:
  /// Starts where the relaxation of `domain` ended.
  BranchAndPrice(Context& context, const Domain& domain, Distribution distribution,
                 std::unique_ptr<Responses> responses, const VolumeAlgorithm& relaxation,
                 Matrix<double> duals, double bound);

  /// Proven for all plans in the domain.
  [[nodiscard]] double bound() const;
  [[nodiscard]] bool finished() const { return !current_ && open_.empty(); }
  /// Asks every period once.
  void step();

 private:
  enum class Stage {
    kFirstLayouts,  ///< The master has nothing to mix yet.
    kNewDuals,      ///< The master has layouts that it has not seen.
    kSameDuals,     ///< The duals look good, and the periods need longer to prove it.
  };
  struct Decision {
    Branch branch;
    bool above;
  };
  struct Node {
    double bound;
    std::vector<Decision> decisions;
    std::shared_ptr<const Matrix<double>> duals;
    Responses::Terms terms;

    [[nodiscard]] bool is_root() const { return decisions.empty() && terms.splits == 0; }
    bool operator<(const Node& other) const { return bound > other.bound; }
  };
  /// What one set of duals and weights gives.
  struct Pricing {
    double bound = 0;
    double estimate = 0;  ///< The bound, if the best layouts known are the best of all.
    bool complete = true;
    std::vector<PricingProblem::Answer> answers;
  };

  [[nodiscard]] bool weights_move() const { return context_.model.adaptive() && !responses_; }
  /// The part of the bound that is in neither the flow nor the layouts.
  [[nodiscard]] double constant() const { return responses_ ? responses_->constant() : 0; }
  void assume(const Responses::Terms& terms);
  void hold_near(const Matrix<double>& centre);
  void enter(Node node);
  [[nodiscard]] bool can_close() const { return current_->bound >= context_.incumbent.cutoff(); }
  void close();
  void add_plan(const Plan& plan);
  [[nodiscard]] double tolerance() const;
  Pricing price();
  void check(double bound) const;
  void count_memory();
  void make_room();
  void first_round();
  void round_answers(const Pricing& pricing);
  double add_layouts(const Pricing& pricing);
  bool solve_master();
  void follow_master();
  void run_round();
  void conclude(double tolerance_used);
  void loosen();
  void join_if_stuck(double least_gain);
  Plan round_master();
  void branch(const Plan& rounded);
  void search_longer(const Pricing& pricing);
  void replace_by(std::array<Node, 2> children);
  void split(const Branch& branch);
  bool split_prices();

  Context& context_;
  const Domain root_;
  std::unique_ptr<Responses> responses_;
  Distribution distribution_;
  std::unique_ptr<FleetFlow> flow_;
  RestrictedMaster master_;
  std::deque<PricingProblem> periods_;
  std::priority_queue<Node> open_;
  double closed_bound_ = kInfinity;

  std::optional<Node> current_;
  Domain domain_;
  Stage stage_ = Stage::kFirstLayouts;
  Matrix<double> proposed_;  ///< By the master.
  Matrix<double> duals_;     ///< Those being priced, which trail behind.
  bool stalled_ = false;     ///< The last layouts promised next to nothing.
  double width_ = 0;
  double pull_ = 0;
  double estimate_ = -kInfinity;      ///< Of the last pricing, while its duals are kept.
  double concluded_at_ = -kInfinity;  ///< The value of the master in blocks, when it last stalled.
  double promise_ = 0;                ///< Of the layouts found since the master was solved.
  int most_nodes_ = 0;

  MemoryBudget::Charge memory_ = context_.memory.essential();
  MemoryBudget::Charge tree_memory_ = context_.memory.trees();
  MemoryBudget::Charge warm_start_memory_ = context_.memory.warm_starts();
};

}  // namespace waystop
