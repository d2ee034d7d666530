#pragma once

#include "bounds/branch_and_cut/capacity_cuts.h"
#include "bounds/branch_and_cut/tuning.h"
#include "formulation/demand_program.h"
#include "lp/branch_and_bound.h"
#include "plans/rerouting/route_search.h"
#include "search/incumbent.h"

namespace waystop {

/// Branch and cut on the whole model in extensive form. Each plan that it finds is priced by the
/// incumbent, and its worst case joins the program.
class ExactTree {
 public:
  /// For fleets of at most `most_units`. The arguments must outlive this.
  ExactTree(const SearchContext& context, const DemandModel& model, Incumbent& incumbent,
            int most_units)
      : routes_(program_, context.instance, context.networks, most_units, ProgramUse::kSolving),
        first_stage_(program_),
        demand_(program_, context.instance, routes_, ProgramUse::kSolving, context.stop),
        tree_(program_, first_stage_,
              {[&](std::span<const double> values) {
                 const Plan plan = routes_.plan_of(values);
                 // The engine's tolerance may let it past the budget.
                 if (context.instance.first_stage_cost(plan).money() > context.instance.budget)
                   return false;
                 const Assessment priced = incumbent.offer(plan, context.stop);
                 return demand_.add_worst_case(model, priced.worst_weights);
               },
               [&] { return incumbent.cutoff(); },
               [this, &context](std::span<const double> values) {
                 return capacity_cuts(context.instance, routes_, demand_, values);
               },
               tuning::kCuttingPays},
              context.stop) {
    demand_.add_worst_case(model, incumbent.worst_weights());
  }

  [[nodiscard]] bool finished() const { return tree_.finished(); }
  /// True if it began a node.
  bool step() { return tree_.step(); }
  [[nodiscard]] double bound() const { return tree_.bound(); }
  [[nodiscard]] double work() const { return tree_.work(); }
  [[nodiscard]] double bytes() const {
    double entries = 0;
    for (const CuttingPlane& cut : tree_.cuts()) entries += length(cut.entries);
    return kBytesForAColumn * length(program_.columns()) + kBytesForANode * tree_.open_nodes() +
           kBytesForAnEntry * entries;
  }

  /// With its share of the rows, the copies and the engine's arrays.
  static constexpr double kBytesForAColumn = 900;

 private:
  static constexpr double kBytesForANode = 250;
  static constexpr double kBytesForAnEntry = 80;

  Program program_;
  RouteProgram routes_;
  Program first_stage_;
  DemandProgram demand_;
  BranchAndBound tree_;
};

}  // namespace waystop
