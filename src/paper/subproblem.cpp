#include "paper/subproblem.h"

#include <cmath>

#include "lp/mip.h"
#include "paper/scope.h"

namespace waystop::paper {
namespace {

struct CellVariables {
  Linear lambda;
  Linear raised;
  Linear lowered;
  Linear product;
};

CellVariables add_exact(Program& mip, const Cell& cell, double gamma) {
  const Linear lambda = mip.continuous(0, gamma);
  const Linear at_high = mip.binary();
  const Linear lambda_at_high = mip.continuous();
  mip.require(lambda_at_high <= lambda);
  mip.require(lambda_at_high <= gamma * at_high);
  const Linear at_low = mip.binary();
  const Linear lambda_at_low = mip.continuous();
  mip.require(lambda_at_low >= lambda - gamma * (1 - at_low));
  mip.require(at_low + at_high <= 1);
  const double up = cell.high - cell.centre;
  const double down = cell.centre - cell.low;
  return {lambda, up * at_high, down * at_low,
          cell.centre * lambda + up * lambda_at_high - down * lambda_at_low};
}

CellVariables add_relaxed(Program& mip, const Cell& cell, double gamma) {
  CellVariables added{mip.continuous(0, gamma), mip.continuous(0, cell.high - cell.centre),
                      mip.continuous(0, cell.centre - cell.low), mip.continuous()};
  const Linear demand = cell.centre + added.raised - added.lowered;
  mip.require(added.product <= cell.high * added.lambda);
  mip.require(added.product <= cell.low * added.lambda + gamma * (demand - cell.low));
  return added;
}

/// Works the point out again from lambda and W alone, so that no tolerance can spoil the cut.
WorstDemand read_point(const Instance& instance, std::span<const CellVariables> variables,
                       std::span<const Cell> cells, std::span<const double> values, bool relaxed) {
  WorstDemand worst{.v = std::vector<double>(instance.sites())};
  for (int i = 0; i < length(cells); ++i) {
    const Cell& cell = cells[i];
    const double lambda = std::clamp(variables[i].lambda.at(values), 0.0, unmet_cost(instance));
    const double moved = (variables[i].raised - variables[i].lowered).at(values);
    const double demand = std::clamp(cell.centre + moved, cell.low, cell.high);
    worst.moved.push_back(demand - cell.centre);
    worst.products += relaxed ? variables[i].product.at(values) : lambda * demand;
    for (int j = 0; j < instance.sites(); ++j) {
      if (instance.tariff.access[j][i] == kInfinity) continue;
      worst.v[j] = std::max(worst.v[j], lambda - instance.tariff.access[j][i]);
    }
  }
  return worst;
}

}  // namespace

WorstDemand solve_subproblem(const Instance& instance, std::span<const Cell> cells,
                             std::span<const double> counts, bool relaxed, const Stop& stop) {
  Program mip;
  Linear objective;
  std::vector<CellVariables> variables;
  for (const Cell& cell : cells) {
    const CellVariables& added = variables.emplace_back(
        (relaxed ? add_relaxed : add_exact)(mip, cell, unmet_cost(instance)));
    objective += added.product - cell.price_up * added.raised - cell.price_down * added.lowered;
  }
  for (int j = 0; j < length(counts); ++j) {
    if (counts[j] == 0) continue;  // There v costs nothing, so its rows never bind.
    const Linear v = mip.continuous();
    objective += -instance.tariff.capacity * counts[j] * v;
    for (int i = 0; i < length(cells); ++i) {
      if (instance.tariff.access[j][i] == kInfinity) continue;
      mip.require(variables[i].lambda - v <= instance.tariff.access[j][i]);
    }
  }
  const MipResult result = minimise(mip, -1 * objective, 0, stop);
  if (!result.finished) throw Stopped();
  WorstDemand worst = read_point(instance, variables, cells, result.values, relaxed);
  worst.bound = -result.bound;
  return worst;
}

}  // namespace waystop::paper
