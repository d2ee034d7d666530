#include "solve/plans/first_plan.h"

#include <cmath>
#include <queue>

#include "model/limits.h"
#include "solve/flow/fleet_flow.h"
#include "solve/plans/clash.h"

namespace waystop {
namespace {

/// Adds units while the demand beyond the fleet's capacity would pay for one more.
int guess_fleet(const Context& context, const Distribution& distribution) {
  const double capacity = context.tariff.capacity;
  const double margin = 0.75 * sum(context.tariff.unmet) / context.tariff.customers();
  const auto saving_after = [&](int units) {
    double served = 0;
    for (const TablePtr& table : distribution.tables) {
      for (int s = 0; s < table->scenarios(); ++s) {
        const double beyond = (*table->totals())[s] - units * capacity;
        served += table->weight(s / kLanes).v[s % kLanes] * std::clamp(beyond, 0.0, capacity);
      }
    }
    return margin * served;
  };
  int units = context.rules.min_units;
  while (units < std::min(context.rules.max_units, kMaxUnits) &&
         saving_after(units) > context.problem.fleet.unit_cost) {
    ++units;
  }
  return units;
}

/// Demand in its mean proportions, scaled to `total`.
std::vector<double> typical_demand(const Distribution& distribution, double total) {
  std::vector<double> demand(distribution.tables.front()->customers());
  for (const TablePtr& table : distribution.tables) {
    for (int block = 0; block < table->blocks(); ++block) {
      for (int i = 0; i < length(demand); ++i) {
        demand[i] += lane_sum(table->weight(block).v * table->demand(block)[i].v);
      }
    }
  }
  const double so_far = sum(demand);
  for (double& amount : demand) amount *= so_far > 0 ? total / so_far : 0;
  return demand;
}

/// Calls `take(neighbour, amount)` for the nearest demand that fills one unit at `site`.
template <typename Take>
void fill_unit(const Reach& reach, int site, const std::vector<double>& demand, const Take& take) {
  double room = reach.capacity();
  for (const Reach::Neighbour& neighbour : reach.neighbours(site)) {
    const double amount = std::min(room, demand[neighbour.customer]);
    take(neighbour, amount);
    room -= amount;
    if (room <= 0) break;
  }
}

/// Greedy placement. Gains only fall, so a site is looked at again only when it heads the queue.
Layout place_greedily(const Context& context, std::vector<double> demand, int units) {
  const Reach& reach = context.reach;
  std::priority_queue<std::pair<double, int>> queue;
  const auto most = [&](int site) { return context.problem.sites[site].max_units.value_or(units); };
  for (int j = 0; j < reach.sites(); ++j) {
    if (most(j) > 0) queue.emplace(kInfinity, j);
  }
  Layout layout(reach.sites());
  while (units > 0 && !queue.empty()) {
    context.stop.check();
    const int site = queue.top().second;
    queue.pop();
    double gain = -context.problem.sites[site].fee;
    fill_unit(reach, site, demand, [&](const Reach::Neighbour& near, double amount) {
      gain += amount * (reach.unmet(near.customer) - near.cost);
    });
    if (queue.empty() || gain >= queue.top().first) {
      fill_unit(reach, site, demand, [&](const Reach::Neighbour& near, double amount) {
        demand[near.customer] -= amount;
      });
      ++layout[site];
      --units;
    }
    if (layout[site] < context.problem.sites[site].max_units.value_or(kAnyNumber)) {
      queue.emplace(gain, site);
    }
  }
  return layout;
}

bool may_stay_anywhere(const Problem& problem) {
  const auto always_open = [](const Site& site) { return site.open.empty(); };
  return !problem.rules.depot && problem.rules.promised.empty() &&
         std::ranges::all_of(problem.sites, always_open);
}

void add_idle_units(Plan& plan, const Problem& problem) {
  const Unit idle{"", std::vector<int>(problem.periods.size(), kNotServing)};
  while (length(plan.units) < problem.fleet.min_units) plan.units.push_back(idle);
}

}  // namespace

Plan least_plan(const Problem& problem) {
  Plan plan = plan_for_promises(problem);
  add_idle_units(plan, problem);
  return plan;
}

Plan parked_plan(const Context& context, const Distribution& distribution, int units) {
  const Problem& problem = context.problem;
  const Layout layout = place_greedily(
      context, typical_demand(distribution, 1.1 * units * problem.fleet.capacity), units);
  if (!may_stay_anywhere(problem)) {
    Matrix<double> wanted(problem.period_count(), problem.site_count());
    for (int t = 0; t < wanted.rows(); ++t) std::ranges::copy(layout, wanted[t].begin());
    FleetFlow flow(context.network, context.stop);
    return round_to_plan(flow, wanted, context.rules, context.unit_worth()).value();
  }
  Plan plan;
  for (int j = 0; j < length(layout); ++j) {
    plan.units.insert(plan.units.end(), layout[j], {"", std::vector(problem.periods.size(), j)});
  }
  add_idle_units(plan, problem);
  return plan;
}

// If the cost of demand falls like the square root of the fleet, one plan tells the best size.
FirstPlan first_plan(Context& context, const Distribution& distribution) {
  const auto try_size = [&](int units) {
    Plan plan = parked_plan(context, distribution, units);
    Assessment assessment = context.incumbent.offer(plan, context.stop);
    return FirstPlan{std::move(plan), std::move(assessment)};
  };
  FirstPlan best = try_size(guess_fleet(context, distribution));
  const double unit_cost = context.problem.fleet.unit_cost;
  for (int round = 0; round < 3 && unit_cost > 0; ++round) {
    const double ratio = best.assessment.evaluation.cost.demand / (2 * unit_cost);
    const double units = std::min({std::cbrt(length(best.plan.units) * ratio * ratio),
                                   1.0 * context.rules.max_units, 1.0 * kMaxUnits});
    if (units < 1.2 * length(best.plan.units) + 1) break;
    FirstPlan larger = try_size(static_cast<int>(units));
    if (larger.assessment.evaluation.objective() >= best.assessment.evaluation.objective()) break;
    best = std::move(larger);
  }
  return best;
}

}  // namespace waystop
