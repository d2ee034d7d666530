#pragma once

#include "export/demand_program.h"
#include "general/route_search.h"
#include "lp/branch_and_bound.h"
#include "solve/incumbent.h"

namespace waystop::general {

/// Branch and bound on the whole model in extensive form. Each plan that it finds is priced by the
/// incumbent, and its worst case joins the program.
class ExactTree {
 public:
  /// For fleets of at most `most_units`. The arguments must outlive this.
  ExactTree(const Ground& ground, const DemandModel& model, Incumbent& incumbent, int most_units)
      : routes_(program_, ground.instance, ground.network, most_units, ProgramUse::kSolving),
        first_stage_(program_),
        demand_(program_, ground.instance, routes_, ProgramUse::kSolving, ground.stop),
        tree_(program_, first_stage_,
              {[&](std::span<const double> values) {
                 const Assessment priced = incumbent.offer(routes_.plan_of(values), ground.stop);
                 return demand_.add_worst_case(model, priced.worst_weights);
               },
               [&] { return incumbent.cutoff(); }},
              ground.stop) {
    demand_.add_worst_case(model, incumbent.worst_weights());
  }

  [[nodiscard]] bool finished() const { return tree_.finished(); }
  void step() { tree_.step(); }
  [[nodiscard]] double bound() const { return tree_.bound(); }
  [[nodiscard]] double bytes() const {
    return kBytesForAColumn * length(program_.columns()) + kBytesForANode * tree_.open_nodes();
  }

  /// With its share of the rows, the copies and the engine's arrays.
  static constexpr double kBytesForAColumn = 900;

 private:
  static constexpr double kBytesForANode = 250;

  Program program_;
  RouteProgram routes_;
  Program first_stage_;
  DemandProgram demand_;
  BranchAndBound tree_;
};

}  // namespace waystop::general
