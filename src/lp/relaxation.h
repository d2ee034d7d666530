// The linear relaxation of a program, with a bound that does not rest on the engine's accuracy.
//
// For any duals y, Lagrangian duality gives the bound
//
//   sum over rows of min(y lower, y upper) + sum over columns of min(d lower, d upper),
//
// where d = cost - y A. It is summed afresh, in extended precision, from whatever duals CLP
// returns (Neumaier and Shcherbina). So every column must have finite bounds.
#pragma once

#include <memory>

#include "lp/program.h"
#include "support/stop.h"

class ClpSimplex;

namespace waystop {

/// A row that every whole solution obeys.
struct CuttingPlane {
  std::vector<Program::Entry> entries;
  double upper = 0;
};

class Relaxation {
 public:
  enum class Verdict { kOptimal, kInfeasible, kFailed };

  /// Both must outlive this. The program may grow between solves.
  Relaxation(const Program& program, const Stop& stop);
  ~Relaxation();
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  void set_bounds(int column, double lower, double upper);
  /// These replace the cuts that the last solution left slack.
  void add_cuts(std::vector<CuttingPlane> cuts);
  /// From the last basis. Throws Stopped when time is up.
  Verdict solve();
  /// By another method, for when that has gone wrong.
  Verdict solve_afresh();

  /// True under any verdict.
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const CuttingPlane> cuts() const { return cuts_; }

  /// Counted so far. A unit is about a nanosecond.
  [[nodiscard]] double work() const { return work_; }

 private:
  void count_work();
  void load();
  void load_cuts(std::span<const CuttingPlane> cuts);
  void drop_slack_cuts();
  [[nodiscard]] Verdict verdict() const;

  const Program& program_;
  const Stop& stop_;
  double work_ = 0;
  std::unique_ptr<ClpSimplex> engine_;
  std::vector<CuttingPlane> cuts_;  ///< The engine's last rows.
};

}  // namespace waystop
