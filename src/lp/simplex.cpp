#include "lp/simplex.h"

#include <ClpPrimalColumnSteepest.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <utility>

#include "lp/stop_handler.h"

namespace waystop {

Simplex::Simplex(const Program& program, const Stop& stop)
    : stop_(stop), engine_(std::make_unique<ClpSimplex>()) {
  const StopHandler handler(stop);
  engine_->passInEventHandler(&handler);
  engine_->setLogLevel(0);
  engine_->scaling(0);
  ClpPrimalColumnSteepest devex(0);  // Faster on the master than the default rule.
  engine_->setPrimalColumnPivotAlgorithm(devex);
  engine_->setPrimalTolerance(1e-9);
  engine_->setDualTolerance(1e-9);
  const PackedBounds rows(program.rows());
  const std::vector<CoinBigIndex> no_entries(program.rows().size() + 1);
  engine_->addRows(length(program.rows()), rows.lower.data(), rows.upper.data(), no_entries.data(),
                   nullptr, nullptr);
  add_columns(program.columns());
}

Simplex::~Simplex() = default;

int Simplex::rows() const { return engine_->numberRows(); }
int Simplex::columns() const { return length(places_); }

void Simplex::add_row(double lower, double upper, std::span<const Entry> entries) {
  std::vector<int> places;
  std::vector<double> values;
  for (const auto& [column, value] : entries) {
    places.push_back(places_[column]);
    values.push_back(value);
  }
  engine_->addRow(length(entries), places.data(), values.data(), finite_bound(lower),
                  finite_bound(upper));
  basis_feasible_ = false;
}

int Simplex::add_columns(std::span<const Column> columns) {
  const int first = this->columns();
  for (int at = 0; at < length(columns); ++at) places_.push_back(engine_->numberColumns() + at);
  add_unindexed_columns(columns);
  return first;
}

void Simplex::add_unindexed_columns(std::span<const Column> columns) {
  const PackedColumns packed(columns);
  engine_->addColumns(length(columns), packed.lower.data(), packed.upper.data(),
                      packed.costs.data(), packed.starts.data(), packed.rows.data(),
                      packed.values.data());
}

void Simplex::remove_rows(std::span<const int> indices) {
  engine_->deleteRows(length(indices), indices.data());
}

void Simplex::remove_columns(std::span<const int> indices) {
  std::vector<int> gone;
  for (const int index : indices) gone.push_back(std::exchange(places_[index], -1));
  engine_->deleteColumns(length(gone), gone.data());
  std::erase(places_, -1);
  std::ranges::sort(gone);
  for (int& place : places_) {
    place -= static_cast<int>(std::ranges::lower_bound(gone, place) - gone.begin());
  }
}

void Simplex::set_cost(int column, double cost) {
  engine_->setObjectiveCoefficient(places_[column], cost);
}

void Simplex::set_bounds(int column, double lower, double upper) {
  engine_->setColumnBounds(places_[column], finite_bound(lower), finite_bound(upper));
}

bool Simplex::solve() {
  basis_feasible_ ? engine_->primal() : engine_->dual();
  basis_feasible_ = true;
  stop_.check();
  if (engine_->isProvenOptimal()) return true;
  engine_->allSlackBasis(true);
  engine_->primal();
  stop_.check();
  return engine_->isProvenOptimal();
}

double Simplex::objective() const { return engine_->objectiveValue(); }
double Simplex::value(int column) const { return engine_->primalColumnSolution()[places_[column]]; }
std::span<const double> Simplex::duals() const {
  return {engine_->dualRowSolution(), static_cast<std::size_t>(rows())};
}
bool Simplex::in_basis(int column) const {
  return engine_->getColumnStatus(places_[column]) == ClpSimplex::basic;
}
bool Simplex::is_slack(int row) const { return engine_->getRowStatus(row) == ClpSimplex::basic; }

}  // namespace waystop
