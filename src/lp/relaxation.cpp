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
  load_cuts(cuts_);
  for (int at = 0; at < old->numberColumns(); ++at) {
    set_bounds(at, old->columnLower()[at], old->columnUpper()[at]);
    engine_->setColumnStatus(at, old->getColumnStatus(at));
  }
  const int first_cut = old->numberRows() - length(cuts_);
  const int added = engine_->numberRows() - old->numberRows();
  for (int at = 0; at < old->numberRows(); ++at)
    engine_->setRowStatus(at < first_cut ? at : at + added, old->getRowStatus(at));
}

void Relaxation::load_cuts(std::span<const CuttingPlane> cuts) {
  std::vector<int> starts = {0};
  std::vector<int> columns;
  std::vector<double> values;
  std::vector<double> upper;
  for (const CuttingPlane& cut : cuts) {
    for (const auto& [column, value] : cut.entries) {
      columns.push_back(column);
      values.push_back(value);
    }
    starts.push_back(length(columns));
    upper.push_back(cut.upper);
  }
  const std::vector<double> lower(cuts.size(), finite_bound(-kInfinity));
  engine_->addRows(length(cuts), lower.data(), upper.data(), starts.data(), columns.data(),
                   values.data());
}

void Relaxation::drop_slack_cuts() {
  int row = engine_->numberRows() - length(cuts_);
  std::vector<int> slack;
  for (CuttingPlane& cut : std::exchange(cuts_, {})) {
    engine_->getRowStatus(row) == ClpSimplex::basic ? slack.push_back(row)
                                                    : cuts_.push_back(std::move(cut));
    ++row;
  }
  engine_->deleteRows(length(slack), slack.data());
}

void Relaxation::add_cuts(std::vector<CuttingPlane> cuts) {
  drop_slack_cuts();
  load_cuts(cuts);
  std::ranges::move(cuts, std::back_inserter(cuts_));
}

void Relaxation::set_bounds(int column, double lower, double upper) {
  engine_->setColumnBounds(column, lower, upper);
}

Relaxation::Verdict Relaxation::verdict() const {
  stop_.check();
  if (engine_->isProvenOptimal()) return Verdict::kOptimal;
  return engine_->isProvenPrimalInfeasible() ? Verdict::kInfeasible : Verdict::kFailed;
}

void Relaxation::count_work() {
  const double size = engine_->numberRows() + engine_->numberColumns();
  work_ += 5e4 + size * (200 + 8.0 * engine_->numberIterations());
}

Relaxation::Verdict Relaxation::solve() {
  if (engine_->numberRows() != length(program_.rows()) + length(cuts_) ||
      engine_->numberColumns() != length(program_.columns()))
    load();
  engine_->dual();
  count_work();
  return verdict();
}

Relaxation::Verdict Relaxation::solve_afresh() {
  engine_->scaling(engine_->scalingFlag() == 0 ? 3 : 0);
  engine_->allSlackBasis(true);
  engine_->primal();
  count_work();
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
  const auto add_row = [&](double& dual, double lower, double upper) {
    const double side = dual > 0 ? lower : upper;
    if (!std::isfinite(side * dual)) dual = 0;
    if (dual != 0) add(static_cast<long double>(dual) * side);
  };
  const int first_cut = length(duals) - length(cuts_);
  for (int at = 0; at < first_cut; ++at)
    add_row(duals[at], program_.rows()[at].lower, program_.rows()[at].upper);
  std::vector<long double> in_cuts(engine_->numberColumns());
  for (int at = first_cut; at < length(duals); ++at) {
    const CuttingPlane& cut = cuts_[at - first_cut];
    add_row(duals[at], -kInfinity, cut.upper);
    for (const auto& [column, value] : cut.entries)
      in_cuts[column] += static_cast<long double>(duals[at]) * value;
  }
  for (int at = 0; at < engine_->numberColumns(); ++at) {
    const Program::Column& column = program_.columns()[at];
    long double reduced = column.cost - in_cuts[at];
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
