#include "solve/lp.h"

#include <ClpEventHandler.hpp>
#include <ClpPrimalColumnSteepest.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <utility>

#include "support/numbers.h"

namespace waystop {
namespace {

class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(const Stop& stop) : stop_(&stop) {}

  int event(Event which) override {
    constexpr int kCarryOn = -1;
    return which == endOfIteration && stop_->due() ? 0 : kCarryOn;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  const Stop* stop_;
};

double finite(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }

struct Packed {
  std::vector<int> indices;
  std::vector<double> values;

  void append(std::span<const Lp::Entry> entries) {
    for (const Lp::Entry& entry : entries) {
      indices.push_back(entry.index);
      values.push_back(entry.value);
    }
  }
};

}  // namespace

Lp::Lp(const Stop& stop) : stop_(stop), engine_(std::make_unique<ClpSimplex>()) {
  const StopHandler handler(stop);
  engine_->passInEventHandler(&handler);
  engine_->setLogLevel(0);
  engine_->scaling(0);
  ClpPrimalColumnSteepest devex(0);  // Faster on the master than the default rule.
  engine_->setPrimalColumnPivotAlgorithm(devex);
  engine_->setPrimalTolerance(1e-9);
  engine_->setDualTolerance(1e-9);
}

Lp::~Lp() = default;

int Lp::rows() const { return engine_->numberRows(); }
int Lp::columns() const { return length(places_); }

int Lp::add_equations(int count, double value) {
  const int first = rows();
  const std::vector<double> values(count, value);
  const std::vector<CoinBigIndex> starts(count + 1);
  engine_->addRows(count, values.data(), values.data(), starts.data(), nullptr, nullptr);
  return first;
}

void Lp::add_row(double lower, double upper, std::span<const Entry> entries) {
  Packed row;
  row.append(entries);
  for (int& index : row.indices) index = places_[index];
  engine_->addRow(length(entries), row.indices.data(), row.values.data(), finite(lower),
                  finite(upper));
  basis_feasible_ = false;
}

int Lp::add_columns(std::span<const Column> columns) {
  const int first = this->columns();
  for (int at = 0; at < length(columns); ++at) places_.push_back(engine_->numberColumns() + at);
  append(columns);
  return first;
}

void Lp::add_spare_columns(std::vector<Column> columns) {
  std::ranges::move(columns, std::back_inserter(spares_));
}

void Lp::append(std::span<const Column> columns) {
  Packed packed;
  std::vector<CoinBigIndex> starts = {0};
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const Column& column : columns) {
    packed.append(column.entries);
    starts.push_back(length(packed.indices));
    costs.push_back(column.cost);
    lower.push_back(finite(column.lower));
    upper.push_back(finite(column.upper));
  }
  engine_->addColumns(length(columns), lower.data(), upper.data(), costs.data(), starts.data(),
                      packed.indices.data(), packed.values.data());
}

void Lp::remove_rows(std::span<const int> indices) {
  engine_->deleteRows(length(indices), indices.data());
}

void Lp::remove_columns(std::span<const int> indices) {
  std::vector<int> gone;
  for (const int index : indices) gone.push_back(std::exchange(places_[index], -1));
  engine_->deleteColumns(length(gone), gone.data());
  std::erase(places_, -1);
  std::ranges::sort(gone);
  for (int& place : places_) {
    place -= static_cast<int>(std::ranges::lower_bound(gone, place) - gone.begin());
  }
}

void Lp::set_cost(int column, double cost) {
  engine_->setObjectiveCoefficient(places_[column], cost);
}

void Lp::set_bounds(int column, double lower, double upper) {
  engine_->setColumnBounds(places_[column], finite(lower), finite(upper));
}

// Brings in the spares that gain most, or all of them. False if there are none.
bool Lp::call_spares(bool all) {
  std::vector<std::pair<double, int>> gaining;
  for (int at = 0; at < length(spares_); ++at) {
    double reduced = spares_[at].cost;
    for (const Entry& entry : spares_[at].entries) reduced -= entry.value * dual(entry.index);
    if (all || reduced < -1e-9) gaining.emplace_back(reduced, at);
  }
  if (gaining.empty()) return false;
  std::ranges::sort(gaining);
  if (!all) gaining.resize(std::min(length(gaining), rows() / 2));
  std::vector<Column> called;
  for (const auto& [reduced, at] : gaining) called.push_back(std::exchange(spares_[at], {}));
  std::erase_if(spares_, [](const Column& column) { return column.entries.empty(); });
  append(called);
  return true;
}

bool Lp::solve() {
  bool solved = optimise();
  while (call_spares(!solved)) solved = optimise();
  return solved;
}

bool Lp::optimise() {
  basis_feasible_ ? engine_->primal() : engine_->dual();
  basis_feasible_ = true;
  stop_.check();
  if (engine_->isProvenOptimal()) return true;
  engine_->allSlackBasis(true);
  engine_->primal();
  stop_.check();
  return engine_->isProvenOptimal();
}

double Lp::objective() const { return engine_->objectiveValue(); }
double Lp::value(int column) const { return engine_->primalColumnSolution()[places_[column]]; }
double Lp::dual(int row) const { return engine_->dualRowSolution()[row]; }
bool Lp::in_basis(int column) const {
  return engine_->getColumnStatus(places_[column]) == ClpSimplex::basic;
}
bool Lp::is_slack(int row) const { return engine_->getRowStatus(row) == ClpSimplex::basic; }

}  // namespace waystop
