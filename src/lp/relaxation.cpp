#include "lp/relaxation.h"

#include <ClpSimplex.hpp>
#include <cmath>
#include <utility>

#include "lp/stop_handler.h"

namespace waystop {

Relaxation::Relaxation(const Program& program, const Stop& stop) : program_(program), stop_(stop) {
  load();
}

Relaxation::~Relaxation() = default;

// What was there before keeps its bounds and its place in the basis.
void Relaxation::load() {
  const std::unique_ptr<ClpSimplex> old = std::exchange(engine_, std::make_unique<ClpSimplex>());
  const PackedColumns columns(program_.columns());
  const PackedBounds rows(program_.rows());
  engine_->setLogLevel(0);
  engine_->loadProblem(length(columns.costs), length(rows.upper), columns.starts.data(),
                       columns.rows.data(), columns.values.data(), columns.lower.data(),
                       columns.upper.data(), columns.costs.data(), rows.lower.data(),
                       rows.upper.data());
  const StopHandler stopper(stop_);
  engine_->passInEventHandler(&stopper);
  engine_->setPerturbation(50);  // Always: flows make every vertex degenerate.
  engine_->setDualTolerance(1e-9);
  engine_->setPrimalTolerance(1e-9);
  engine_->createStatus();
  if (!old) return;
  for (int at = 0; at < old->numberColumns(); ++at) {
    set_bounds(at, old->columnLower()[at], old->columnUpper()[at]);
    engine_->setColumnStatus(at, old->getColumnStatus(at));
  }
  for (int at = 0; at < old->numberRows(); ++at) engine_->setRowStatus(at, old->getRowStatus(at));
}

void Relaxation::set_bounds(int column, double lower, double upper) {
  engine_->setColumnBounds(column, lower, upper);
}

Relaxation::Verdict Relaxation::verdict() const {
  stop_.check();
  if (engine_->isProvenOptimal()) return Verdict::kOptimal;
  return engine_->isProvenPrimalInfeasible() ? Verdict::kInfeasible : Verdict::kFailed;
}

Relaxation::Verdict Relaxation::solve() {
  if (engine_->numberRows() != length(program_.rows()) ||
      engine_->numberColumns() != length(program_.columns()))
    load();
  engine_->dual();
  return verdict();
}

Relaxation::Verdict Relaxation::solve_afresh() {
  engine_->scaling(engine_->scalingFlag() == 0 ? 3 : 0);
  engine_->allSlackBasis(true);
  engine_->primal();
  return verdict();
}

double Relaxation::bound() const {
  std::vector<double> duals(engine_->dualRowSolution(),
                            engine_->dualRowSolution() + engine_->numberRows());
  long double total = 0;
  long double size = 0;
  const auto add = [&](long double term) {
    total += term;
    size += std::abs(term);
  };
  for (int at = 0; at < length(duals); ++at) {
    const Program::Row& row = program_.rows()[at];
    const double side = duals[at] > 0 ? row.lower : row.upper;
    if (!std::isfinite(side * duals[at])) duals[at] = 0;
    if (duals[at] != 0) add(static_cast<long double>(duals[at]) * side);
  }
  for (int at = 0; at < engine_->numberColumns(); ++at) {
    const Program::Column& column = program_.columns()[at];
    long double reduced = column.cost;
    for (const auto& [row, value] : column.entries)
      reduced -= static_cast<long double>(duals[row]) * value;
    add(reduced * (reduced > 0 ? engine_->columnLower()[at] : engine_->columnUpper()[at]));
  }
  return static_cast<double>(total - size * std::numeric_limits<double>::epsilon());
}

std::span<const double> Relaxation::values() const {
  return {engine_->primalColumnSolution(), static_cast<std::size_t>(engine_->numberColumns())};
}

}  // namespace waystop
