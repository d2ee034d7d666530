#include "oracles.h"

#include <algorithm>
#include <cmath>

#include "oracle_risk.h"

namespace waystop::testing {
namespace {

/// Infinite unless the drive fits in `time`.
double drive_cost(const Problem& problem, int from, int to, double time) {
  if (problem.travel_periods[from][to] > time + 1e-9) return HUGE_VAL;
  return from == to || problem.costs.per_km == 0
             ? 0
             : problem.costs.per_km * problem.site_distance[from][to];
}

double closed_between(const Problem& problem, int first, int last) {
  double closed = 0;
  for (int t = first; t < last && !problem.closed_after.empty(); ++t)
    closed += problem.closed_after[t];
  return closed;
}

double shift_cost(const Problem& problem, const std::vector<int>& stops, int first, int last) {
  const std::optional<Depot>& depot = problem.rules.depot;
  double cost = 0;
  int before = -1;
  for (int t = first; t <= last; ++t) {
    if (stops[t] == kNotServing) {
      cost += problem.costs.moving;
      continue;
    }
    cost += problem.sites[stops[t]].fee;
    if (before >= 0) {
      cost += drive_cost(problem, stops[before], stops[t],
                         t - before - 1 + closed_between(problem, before, t));
    } else if (depot) {
      cost +=
          drive_cost(problem, depot->site, stops[t], t - first + closed_between(problem, first, t));
    }
    before = t;
  }
  if (before < 0 || !depot) return cost;
  return cost + drive_cost(problem, stops[before], depot->site,
                           last - before + closed_between(problem, before, last));
}

struct PricedRoute {
  std::vector<int> stops;
  double cost;
};

std::vector<PricedRoute> all_routes(const Problem& problem) {
  const int periods = problem.period_count();
  const int shift = problem.rules.depot ? problem.rules.depot->every.value_or(periods) : periods;
  std::vector<PricedRoute> routes;
  std::vector<int> stops(periods, kNotServing);
  for (int t = 0; t < periods;) {
    double cost = problem.fleet.unit_cost;
    for (int first = 0; first < periods; first += shift) {
      cost += shift_cost(problem, stops, first, std::min(first + shift, periods) - 1);
    }
    if (cost < HUGE_VAL) routes.push_back({stops, cost});
    for (t = 0; t < periods && ++stops[t] == problem.site_count(); ++t) stops[t] = kNotServing;
  }
  return routes;
}

/// The cheapest fleet for each set of counts that the rules allow.
class Fleets {
 public:
  explicit Fleets(const Problem& problem)
      : problem_(problem),
        routes_(all_routes(problem)),
        counts_(problem.period_count(), std::vector<int>(problem.site_count())) {
    extend(0, 0);
  }

  std::map<PlainCounts, Optimum> cheapest;

 private:
  void extend(int first, double cost) {
    const auto keeps = [&](const Promise& promise) {
      return counts_[promise.period][promise.site] >= promise.units;
    };
    if (std::ssize(plan_.units) >= problem_.fleet.min_units &&
        std::ranges::all_of(problem_.rules.promised, keeps)) {
      Optimum& known = cheapest.try_emplace(counts_, Optimum{{}, HUGE_VAL}).first->second;
      if (cost < known.objective) known = {plan_, cost};
    }
    if (std::ssize(plan_.units) == problem_.fleet.max_units) return;
    for (int at = first; at < std::ssize(routes_); ++at) {
      plan_.units.push_back({"", routes_[at].stops});
      if (count(routes_[at], +1)) extend(at, cost + routes_[at].cost);
      count(routes_[at], -1);
      plan_.units.pop_back();
    }
  }

  /// False if a site is then over its limit, or in use while it is closed.
  bool count(const PricedRoute& route, int change) {
    bool allowed = true;
    for (int t = 0; t < problem_.period_count(); ++t) {
      if (route.stops[t] == kNotServing) continue;
      const Site& site = problem_.sites[route.stops[t]];
      const int units = counts_[t][route.stops[t]] += change;
      allowed =
          allowed && units <= site.max_units.value_or(units) && (site.open.empty() || site.open[t]);
    }
    return allowed;
  }

  const Problem& problem_;
  std::vector<PricedRoute> routes_;
  PlainCounts counts_;
  Plan plan_;
};

}  // namespace

std::optional<Optimum> best_by_enumeration(const Problem& problem, const Model& model) {
  const Fleets fleets(problem);
  PlainRisk risk(problem, model);
  std::multimap<double, const std::pair<const PlainCounts, Optimum>*> by_bound;
  for (const auto& fleet : fleets.cheapest) {
    by_bound.emplace(fleet.second.objective + risk.at_least(fleet.first), &fleet);
  }
  std::optional<Optimum> best;
  for (const auto& [bound, fleet] : by_bound) {
    if (best && bound >= best->objective) break;
    const double objective = fleet->second.objective + risk.value(fleet->first);
    if (!best || objective < best->objective) best = {fleet->second.plan, objective};
  }
  return best;
}

}  // namespace waystop::testing
