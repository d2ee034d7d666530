// The rules on whole visits, as part of an integer program in which such a visit is one arc.
//
// A regular site picks at most one pattern: a repeat, a start and a length. Its counts are those of
// the pattern, and a visit may end only where one of the pattern's stretches does, so no stretch is
// shared by two units. One of today's sites has a binary that says whether its stop has moved.
#pragma once

#include "instance/instance.h"
#include "lp/program.h"

namespace waystop {

/// The order in which the first stage's columns are branched on.
enum ColumnRank { kContinuous, kFleet, kFleetOfType, kVisits, kCount, kArc };

class VisitProgram {
 public:
  /// Both must outlive this.
  VisitProgram(Program& program, const Instance& instance)
      : program_(program), instance_(instance), arcs_(instance.sites()) {}

  [[nodiscard]] bool sees_whole_visits(int site) const;
  [[nodiscard]] int longest_visit(int site, int start) const;
  /// `column` counts the units of one type that make `visit`.
  void note(const Visit& visit, int column) { arcs_[visit.site].emplace_back(visit, column); }
  /// After all of those. `counts` has the column of each [period][site].
  void add_rules(const Matrix<int>& counts);

 private:
  void add_patterns(int site, const Matrix<int>& counts);
  int add_move(int site);

  Program& program_;
  const Instance& instance_;
  std::vector<std::vector<std::pair<Visit, int>>> arcs_;  ///< By site.
};

}  // namespace waystop
