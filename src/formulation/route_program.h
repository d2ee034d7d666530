// The first stage as an integer program: a flow for each type of unit, and the rules on counts.
#pragma once

#include "formulation/visit_program.h"
#include "instance/stay_arcs.h"
#include "lp/program.h"

namespace waystop {

enum class ProgramUse {
  kFile,
  /// Every column gets finite bounds, as `Relaxation` needs, and every arc is whole.
  kSolving,
};

class RouteProgram {
 public:
  /// Adds itself to `program`, with fleets of at most `most_units`. The arguments must outlive
  /// this.
  RouteProgram(Program& program, const Instance& instance, const Networks& networks, int most_units,
               ProgramUse use);

  /// The column of the periods that units of a type serve at a site within a window.
  [[nodiscard]] int periods_served(int type, int window, int site) const {
    return flows_[type].by_window[window][site];
  }
  /// The column of a limit on how many units those are. One that stays on counts only once.
  [[nodiscard]] int visitors(int type, int window, int site) const {
    return flows_[type].visitors[window][site];
  }
  /// The routes of a solution whose arcs are whole.
  [[nodiscard]] Plan plan_of(std::span<const double> values) const;

 private:
  struct Arc {
    int column;
    int head;
    int site = kNotServing;
    int first = 0;
    int end = 0;
  };
  /// One type's part of the program. Each number is that of a column, but for `first_row`.
  struct Flow {
    int type = 0;
    std::string suffix;  ///< Of its names.
    int first_row = 0;   ///< That of a node is this plus the node's number.
    int fleet = 0;
    Matrix<int> counts;
    Matrix<int> by_window;
    Matrix<int> visitors;
    std::vector<std::vector<Arc>> exits;  ///< By node.
  };

  [[nodiscard]] double most(int periods = 1) const { return 1.0 * most_units_ * periods; }
  void add_flow(int type);
  void add_arc(Flow& flow, int tail, Arc arc);
  void add_stays(Flow& flow);
  [[nodiscard]] std::vector<StayArc> stays_from(int type, int node) const;
  void add_moves(Flow& flow);
  void add_moves_past(Flow& flow, int tail, int node, double cost);
  void add_windows(Flow& flow);
  void add_visitors(Flow& flow);
  /// Requires that `column` is the sum of `parts`.
  void define(int column, std::span<const int> parts);
  void add_totals();
  void weigh_money(int first_column);
  void add_row(int index);
  void add_arrival(const CountRow& row);
  int add_capped_count(const CountRow& row, const CountRow::Group& group, int period,
                       std::string name);

  Program& program_;
  const Instance& instance_;
  const Networks& networks_;
  const Network& network_ = networks_[0];  ///< For the numbers of nodes.
  int most_units_;
  ProgramUse use_;
  std::vector<Flow> flows_;
  VisitProgram visits_{program_, instance_};
  Matrix<int> counts_;  ///< The column of each [period][site], over all types.
};

}  // namespace waystop
