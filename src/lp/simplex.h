// The linear programming engine. No bound of waystop's own methods rests on its accuracy: it only
// proposes prices, and the bound is worked out from them afresh. The paper's method does trust it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/program.h"
#include "support/stop.h"

class ClpSimplex;

namespace waystop {

/// Minimises, and starts each solve from the last basis.
class Simplex {
 public:
  using Entry = Program::Entry;
  using Column = Program::Column;

  Simplex(const Program& program, const Stop& stop);
  ~Simplex();
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;

  [[nodiscard]] int rows() const;
  [[nodiscard]] int columns() const;
  void add_row(double lower, double upper, std::span<const Entry> entries);
  /// Returns the first one's index.
  int add_columns(std::span<const Column> columns);
  /// Columns that are never asked after, changed or removed, and so get no index.
  void add_unindexed_columns(std::span<const Column> columns);
  /// Later rows and columns move down to fill the gaps.
  void remove_rows(std::span<const int> indices);
  void remove_columns(std::span<const int> indices);
  void set_cost(int column, double cost);
  void set_bounds(int column, double lower, double upper);

  /// False if the engine failed to reach an optimum. Throws Stopped when time is up.
  bool solve();

  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] double dual(int row) const { return duals()[row]; }
  [[nodiscard]] bool in_basis(int column) const;
  [[nodiscard]] bool is_slack(int row) const;

 private:
  const Stop& stop_;
  std::unique_ptr<ClpSimplex> engine_;
  std::vector<int> places_;  ///< Each indexed column's place in the engine.
  bool basis_feasible_ = true;
};

}  // namespace waystop
