#include "solve/lp.h"

#include <ClpEventHandler.hpp>
#include <ClpPrimalColumnSteepest.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>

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
int Lp::columns() const { return engine_->numberColumns(); }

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
  engine_->addRow(length(entries), row.indices.data(), row.values.data(), finite(lower),
                  finite(upper));
  basis_feasible_ = false;
}

int Lp::add_columns(std::span<const Column> columns) {
  const int first = this->columns();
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
  return first;
}

void Lp::remove_rows(std::span<const int> indices) {
  engine_->deleteRows(length(indices), indices.data());
}

void Lp::remove_columns(std::span<const int> indices) {
  engine_->deleteColumns(length(indices), indices.data());
}

void Lp::set_cost(int column, double cost) { engine_->setObjectiveCoefficient(column, cost); }

void Lp::set_bounds(int column, double lower, double upper) {
  engine_->setColumnBounds(column, finite(lower), finite(upper));
}

bool Lp::solve() {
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
double Lp::value(int column) const { return engine_->primalColumnSolution()[column]; }
double Lp::dual(int row) const { return engine_->dualRowSolution()[row]; }
bool Lp::in_basis(int column) const {
  return engine_->getColumnStatus(column) == ClpSimplex::basic;
}
bool Lp::is_slack(int row) const { return engine_->getRowStatus(row) == ClpSimplex::basic; }

}  // namespace waystop
