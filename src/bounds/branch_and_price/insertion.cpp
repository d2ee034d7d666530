#include "bounds/branch_and_price/insertion.h"

#include "bounds/branch_and_price/tuning.h"
#include "support/parallel.h"

namespace waystop {

Insertion::Insertion(Context& context, Distribution distribution, std::vector<Cut> guide)
    : context_(context),
      distribution_(std::move(distribution)),
      guide_(std::move(guide)),
      known_(guide_.size()) {}

double Insertion::demand_cost(const Counts& counts) {
  std::vector<double> costs(counts.rows());
  parallel_for(counts.rows(), context_.costs.effort() / 10, [&](int t) {
    costs[t] = context_.costs.cost(t, counts[t], distribution_.weights[t]);
  });
  return sum(costs);
}

Insertion::Savings& Insertion::savings(int period, std::span<const int> layout) {
  LayoutMap<Savings>& known = known_[period];
  if (const auto entry = known.find(layout); entry != known.end()) return entry->second;
  const double bytes = 160.0 + 13.0 * length(layout);
  if (bytes * length(known) * length(known_) > context_.memory.cache_bytes()) known.clear();

  const ScenarioTable& table = *distribution_.tables[period];
  Cut local;
  make_cut(context_.reach, table,
           multipliers_at(table, context_.service_costs, layout, context_.stop),
           std::vector<int>(layout.size(), 1), local);
  Savings result{context_.costs.cost(period, layout, distribution_.weights[period]),
                 {},
                 std::vector<char>(layout.size())};
  const Cut& guide = guide_[period];
  const double above_guide = result.cost_before - guide.bound(layout);
  for (int j = 0; j < length(layout); ++j) {
    result.amount.push_back(
        std::min(local.gains[j].first, above_guide + guide.gains[j].of_unit(layout[j] + 1)));
  }
  return known.try_emplace(Layout(layout.begin(), layout.end()), std::move(result)).first->second;
}

Matrix<double> Insertion::serving_costs(const Counts& others, const std::vector<Savings*>& savings,
                                        bool optimistic) const {
  const Domain& rules = context_.rules;
  const double promise_worth = 4 * others.rows() * context_.unit_worth();
  Matrix<double> costs(others.rows(), others.columns(), kInfinity);
  for (int t = 0; t < others.rows(); ++t) {
    for (int j = 0; j < others.columns(); ++j) {
      if (others[t][j] >= rules.upper[t][j]) continue;
      const double saving = optimistic || savings[t]->exact[j] != 0 ? savings[t]->amount[j] : 0;
      costs[t][j] = context_.network.serve_cost(j) - saving -
                    (others[t][j] < rules.lower[t][j] ? promise_worth : 0);
    }
  }
  return costs;
}

// False if every stop was exact already.
bool Insertion::price_stops(const Counts& others, const std::vector<Savings*>& savings,
                            const FlowPath& route) {
  std::vector<int> estimated;
  for (int t = 0; t < others.rows(); ++t) {
    if (route.stops[t] != kNotServing && savings[t]->exact[route.stops[t]] == 0)
      estimated.push_back(t);
  }
  parallel_for(length(estimated), context_.costs.effort(), [&](int at) {
    const int t = estimated[at];
    const int site = route.stops[t];
    Layout layout(others[t].begin(), others[t].end());
    ++layout[site];
    const double cost = context_.costs.cost(t, layout, distribution_.weights[t]);
    savings[t]->amount[site] = savings[t]->cost_before - cost;
    savings[t]->exact[site] = 1;
  });
  return !estimated.empty();
}

std::optional<FlowPath> Insertion::best_route(const Counts& others, double ceiling) {
  std::vector<Savings*> by_period(others.rows());
  parallel_for(others.rows(), context_.costs.effort(),
               [&](int t) { by_period[t] = &savings(t, others[t]); });
  const int most_rounds = others.columns() <= tuning::kFewSites ? tuning::kRoundsWithFewSites
                                                                : tuning::kRoundsWithManySites;
  for (int round = 0;; ++round) {
    context_.stop.check();
    FlowPath route =
        cheapest_route(context_.network, serving_costs(others, by_period, round < most_rounds));
    route.cost += context_.network.unit_cost();
    if (route.cost >= ceiling) return std::nullopt;
    if (!price_stops(others, by_period, route) || round == most_rounds) return route;
  }
}

}  // namespace waystop
