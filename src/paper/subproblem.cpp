#include "paper/subproblem.h"

#include <cmath>

#include "lp/mip.h"
#include "paper/scope.h"
#include "paper/unit_savings.h"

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
                       std::span<const Cell> cells, std::span<const double> values,
                       const PaperOptions& aids) {
  WorstDemand worst;
  std::vector<double> lambda;
  std::vector<double> most_served;
  for (int i = 0; i < length(cells); ++i) {
    const Cell& cell = cells[i];
    lambda.push_back(std::clamp(variables[i].lambda.at(values), 0.0, unmet_cost(instance)));
    const double moved = (variables[i].raised - variables[i].lowered).at(values);
    const double demand = std::clamp(cell.centre + moved, cell.low, cell.high);
    worst.moved.push_back(demand - cell.centre);
    worst.products += aids.mccormick ? variables[i].product.at(values) : lambda[i] * demand;
    // The envelopes act as a demand of up to `high`, whatever W is.
    most_served.push_back(aids.mccormick ? cell.high : demand);
  }
  worst.savings = unit_savings(instance.service_costs, lambda, most_served, aids.strong_cuts);
  return worst;
}

}  // namespace

WorstDemand solve_subproblem(const Instance& instance, std::span<const Cell> cells,
                             std::span<const double> counts, const PaperOptions& aids,
                             const Stop& stop) {
  Program mip;
  Linear objective;
  std::vector<CellVariables> variables;
  for (const Cell& cell : cells) {
    const CellVariables& added = variables.emplace_back(
        (aids.mccormick ? add_relaxed : add_exact)(mip, cell, unmet_cost(instance)));
    objective += added.product - cell.price_up * added.raised - cell.price_down * added.lowered;
  }
  for (int j = 0; j < length(counts); ++j) {
    if (counts[j] <= 0) continue;  // There v costs nothing, so its rows never bind.
    const Linear v = mip.continuous();
    objective += -instance.service_costs.capacity * counts[j] * v;
    for (int i = 0; i < length(cells); ++i) {
      if (instance.service_costs.access[j][i] == kInfinity) continue;
      const Linear mu = aids.mccormick && aids.strong_cuts ? mip.continuous() : 0;
      objective += -cells[i].high * counts[j] * mu;
      mip.require(variables[i].lambda - v - mu <= instance.service_costs.access[j][i]);
    }
  }
  // Whatever the master's engine: on programs this small, CBC is much the quicker.
  const MipResult result = minimise(mip, -1 * objective, {Engine::kCbc}, stop);
  if (!result.finished) throw Stopped();
  WorstDemand worst = read_point(instance, variables, cells, result.values, aids);
  worst.bound = -result.bound;
  return worst;
}

}  // namespace waystop::paper
