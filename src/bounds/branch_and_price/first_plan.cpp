#include "bounds/branch_and_price/first_plan.h"

#include <cmath>
#include <queue>

#include "bounds/branch_and_price/flow/simplex_flow.h"
#include "bounds/branch_and_price/tuning.h"
#include "model/limits.h"

namespace waystop {
namespace {

/// Adds units while the demand beyond the fleet's capacity would pay for one more.
int guess_fleet(const Context& context, const Distribution& distribution) {
  const double capacity = context.service_costs.capacity;
  const double margin = tuning::kSavedShareOfUnmet * sum(context.service_costs.unmet) /
                        context.service_costs.customers();
  const auto saving_after = [&](int units) {
    double served = 0;
    for (const TablePtr& table : distribution.tables) {
      for (int s = 0; s < table->scenarios(); ++s) {
        const double beyond = table->total(s) - units * capacity;
        served += table->weight(s / kLanes).v[s % kLanes] * std::clamp(beyond, 0.0, capacity);
      }
    }
    return margin * served;
  };
  int units = context.rules.min_units;
  while (units < std::min(context.rules.max_units, kMaxUnits) &&
         saving_after(units) > context.instance.unit_cost()) {
    ++units;
  }
  return units;
}

/// Demand in its mean proportions, scaled to `total`.
std::vector<double> typical_demand(const Distribution& distribution, int customers, double total) {
  std::vector<double> demand(customers);
  for (const TablePtr& table : distribution.tables) {
    for (int s = 0; s < table->scenarios(); ++s) {
      const double weight = table->weight(s / kLanes).v[s % kLanes];
      table->for_each_demand(
          s, [&](int /*row*/, int i, float amount) { demand[i] += weight * amount; });
    }
  }
  const double so_far = sum(demand);
  for (double& amount : demand) amount *= so_far > 0 ? total / so_far : 0;
  return demand;
}

/// Calls `take(neighbour, amount)` for the nearest demand that fills one unit at `site`.
template <typename Take>
void fill_unit(const SiteReach& reach, int site, const std::vector<double>& demand,
               const Take& take) {
  double room = reach.capacity();
  for (const SiteReach::Neighbour& neighbour : reach.neighbours(site)) {
    const double amount = std::min(room, demand[neighbour.customer]);
    take(neighbour, amount);
    room -= amount;
    if (room <= 0) break;
  }
}

/// Greedy placement. Gains only fall, so a site is looked at again only when it heads the queue.
Layout place_greedily(const Context& context, std::vector<double> demand, int units) {
  const SiteReach& reach = context.reach;
  std::priority_queue<std::pair<double, int>> queue;
  Layout most(reach.sites());
  for (int j = 0; j < reach.sites(); ++j) {
    for (int t = 0; t < context.rules.upper.rows(); ++t)
      most[j] = std::max(most[j], context.rules.upper[t][j]);
    if (most[j] > 0) queue.emplace(kInfinity, j);
  }
  Layout layout(reach.sites());
  while (units > 0 && !queue.empty()) {
    context.stop.check();
    const int site = queue.top().second;
    queue.pop();
    double gain = -context.instance.fees[site];
    fill_unit(reach, site, demand, [&](const SiteReach::Neighbour& near, double amount) {
      gain += amount * (reach.unmet(near.customer) - near.cost);
    });
    if (queue.empty() || gain >= queue.top().first) {
      fill_unit(reach, site, demand, [&](const SiteReach::Neighbour& near, double amount) {
        demand[near.customer] -= amount;
      });
      ++layout[site];
      --units;
    }
    if (layout[site] < most[site]) {
      queue.emplace(gain, site);
    }
  }
  return layout;
}

bool may_stay_anywhere(const Instance& instance) {
  const Domain& domain = instance.domain;
  for (int t = 0; t < instance.periods(); ++t) {
    if (sum(domain.lower[t]) > 0 || !std::ranges::equal(domain.upper[t], domain.upper[0]))
      return false;
  }
  return !instance.has(Feature::kShifts);
}

void add_idle_units(Plan& plan, const Instance& instance) {
  const Unit idle{"", std::vector<int>(instance.periods(), kNotServing)};
  while (length(plan.units) < instance.domain.min_units) plan.units.push_back(idle);
}

}  // namespace

// Idle units break no rule, so there is a plan exactly when the least counts can be met.
std::optional<Plan> least_plan(const Instance& instance) {
  Domain domain = instance.domain;
  if (domain.min_units > domain.max_units) return std::nullopt;
  domain.min_units = 0;
  domain.max_units = std::min(domain.max_units, sum(domain.lower.cells()));
  std::optional<Plan> plan = Plan();
  if (sum(domain.lower.cells()) > 0) {
    const Stop never;
    const Network network(instance, never);
    SimplexFlow flow(network, never);
    plan = round_to_plan(flow, Matrix<double>(network.periods(), network.sites()), domain, 1);
  }
  if (plan) add_idle_units(*plan, instance);
  return plan;
}

Plan parked_plan(Context& context, const Distribution& distribution, int units) {
  const Instance& instance = context.instance;
  const Layout layout = place_greedily(
      context,
      typical_demand(distribution, instance.customers(),
                     tuning::kParkingDemand * units * instance.service_costs.capacity),
      units);
  if (!may_stay_anywhere(instance)) {
    context.link();
    Matrix<double> wanted(instance.periods(), instance.sites());
    for (int t = 0; t < wanted.rows(); ++t) std::ranges::copy(layout, wanted[t].begin());
    return round_to_plan(*make_flow(context.network, units, context.stop), wanted, context.rules,
                         context.unit_worth())
        .value();
  }
  Plan plan;
  for (int j = 0; j < length(layout); ++j) {
    plan.units.insert(plan.units.end(), layout[j], {"", std::vector(instance.periods(), j)});
  }
  add_idle_units(plan, instance);
  return plan;
}

// If the cost of demand falls like the square root of the fleet, one plan tells the best size.
FirstPlan first_plan(Context& context, const Distribution& distribution) {
  const Tally::Timer timer(context.tally, Tally::kHeuristics);
  const auto try_size = [&](int units) {
    Plan plan = parked_plan(context, distribution, units);
    Assessment assessment = context.incumbent.offer(plan, context.stop);
    return FirstPlan{std::move(plan), std::move(assessment)};
  };
  FirstPlan best = try_size(guess_fleet(context, distribution));
  const double unit_cost = context.instance.unit_cost();
  for (int round = 0; round < tuning::kLargerFleetTries && unit_cost > 0; ++round) {
    const double ratio = best.assessment.evaluation.cost.demand / (2 * unit_cost);
    const double units = std::min({std::cbrt(length(best.plan.units) * ratio * ratio),
                                   1.0 * context.rules.max_units, 1.0 * kMaxUnits});
    if (units < tuning::kLargerFleet * length(best.plan.units) + 1) break;
    FirstPlan larger = try_size(static_cast<int>(units));
    if (larger.assessment.evaluation.objective() >= best.assessment.evaluation.objective()) break;
    best = std::move(larger);
  }
  return best;
}

}  // namespace waystop
