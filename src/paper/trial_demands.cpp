#include "paper/trial_demands.h"

#include <cmath>

#include "paper/scope.h"
#include "paper/unit_savings.h"

namespace waystop::paper {
namespace {

/// Counted at each empty site, so that of equally good prices those that claim least for it win.
constexpr double kSliver = 1e-5;

// The columns are lambda, v and mu, in that order.
int v_column(const Instance& instance, int j) { return instance.customers() + j; }
int mu_column(const Instance& instance, int j, int i) {
  return v_column(instance, instance.sites()) + j * instance.customers() + i;
}

Program price_program(const Instance& instance, bool strong) {
  Program program;
  const double gamma = unmet_cost(instance);
  const int first_mu = mu_column(instance, 0, 0);
  for (int column = 0; column < mu_column(instance, instance.sites(), 0); ++column)
    program.continuous(0, column < first_mu || strong ? gamma : 0);
  for (int j = 0; j < instance.sites(); ++j) {
    for (int i = 0; i < instance.customers(); ++i) {
      if (instance.service_costs.access[j][i] >= gamma) continue;
      const std::vector<Program::Entry> entries = {
          {i, 1}, {v_column(instance, j), -1}, {mu_column(instance, j, i), -1}};
      program.add_row({.upper = instance.service_costs.access[j][i]}, entries);
    }
  }
  return program;
}

}  // namespace

TrialDemands::TrialDemands(const Instance& instance, bool strong, const Stop& stop)
    : instance_(instance), strong_(strong), prices_(price_program(instance, strong), stop) {}

std::vector<WorstDemand> TrialDemands::search(int t, std::span<const Cell> cells,
                                              std::span<const double> counts) {
  if (instance_.model.name == ModelName::kMad) {
    std::vector<WorstDemand> points;
    for (const Amounts& demand : rising_chain(t)) points.push_back(point_at(demand, cells, counts));
    return points;
  }
  Amounts centre;
  Amounts high;
  for (const Cell& cell : cells) {
    centre.push_back(cell.centre);
    high.push_back(cell.high);
  }
  const WorstDemand upwards = ascend(centre, cells, counts);
  const WorstDemand downwards = ascend(high, cells, counts);
  return {upwards.bound >= downwards.bound ? upwards : downwards};
}

std::vector<TrialDemands::Amounts> TrialDemands::rising_chain(int t) const {
  const auto& [low, high, mean, mad] = instance_.demand.summary();
  std::vector<std::tuple<double, int, double>> steps;  // At this quantile, i rises to this demand.
  for (int i = 0; i < instance_.customers(); ++i) {
    const double below = mean[t][i] - low[t][i];
    const double above = high[t][i] - mean[t][i];
    if (below <= 0 || above <= 0) {
      steps.emplace_back(0, i, mean[t][i]);
      continue;
    }
    const double deviation = std::min(mad[t][i], 2 * below * above / (below + above));
    const double leaves_low = deviation / (2 * below);
    steps.emplace_back(leaves_low, i, mean[t][i]);
    steps.emplace_back(std::max(leaves_low, 1 - deviation / (2 * above)), i, high[t][i]);
  }
  std::ranges::sort(steps);
  std::vector<Amounts> chain = {{low[t].begin(), low[t].end()}};
  for (const auto& [quantile, i, demand] : steps) {
    chain.push_back(chain.back());
    chain.back()[i] = demand;
  }
  return chain;
}

// Cost is convex in demand, so raising just the cells whose marginal cost beats the price never
// loses.
WorstDemand TrialDemands::ascend(Amounts demand, std::span<const Cell> cells,
                                 std::span<const double> counts) {
  for (WorstDemand best = point_at(demand, cells, counts);;) {
    const Amounts before = demand;
    for (int i = 0; i < length(cells); ++i)
      demand[i] = marginal_cost(i, counts) > cells[i].price_up ? cells[i].high : cells[i].centre;
    if (demand == before) return best;
    WorstDemand next = point_at(demand, cells, counts);
    if (next.bound <= best.bound) return best;
    best = std::move(next);
  }
}

WorstDemand TrialDemands::point_at(const Amounts& demand, std::span<const Cell> cells,
                                   std::span<const double> counts) {
  for (int i = 0; i < length(demand); ++i) prices_.set_cost(i, -demand[i]);
  for (int j = 0; j < length(counts); ++j) {
    const double count = std::max(counts[j], kSliver);
    prices_.set_cost(v_column(instance_, j), count * instance_.service_costs.capacity);
    for (int i = 0; i < length(demand); ++i)
      prices_.set_cost(mu_column(instance_, j, i), count * demand[i]);
  }
  prices_.solve();  // Any prices give a valid cut, so it does no harm if this fails.
  WorstDemand point;
  Amounts lambda;
  for (int i = 0; i < length(demand); ++i) {
    lambda.push_back(std::clamp(prices_.value(i), 0.0, unmet_cost(instance_)));
    const double moved = point.moved.emplace_back(demand[i] - cells[i].centre);
    point.bound -= std::abs(moved) * (moved > 0 ? cells[i].price_up : cells[i].price_down);
  }
  point.products = dot(lambda, demand);
  point.savings = unit_savings(instance_.service_costs, lambda, demand, strong_);
  point.bound += point.products - dot(point.savings, counts);
  return point;
}

double TrialDemands::marginal_cost(int i, std::span<const double> counts) const {
  double cost = prices_.value(i);
  for (int j = 0; j < length(counts); ++j)
    cost -= counts[j] * prices_.value(mu_column(instance_, j, i));
  return cost;
}

}  // namespace waystop::paper
