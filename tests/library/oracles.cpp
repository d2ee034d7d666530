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

bool is_rest(const Problem& problem, int t) {
  return !problem.rules.driver_break.empty() && problem.rules.driver_break[t];
}

double closed_between(const Problem& problem, int first, int last) {
  double closed = 0;
  for (int t = first; t < last && !problem.closed_after.empty(); ++t)
    closed += problem.closed_after[t];
  return closed;
}

/// The periods from `first` up to, but without, `end` that are no break.
int working_periods(const Problem& problem, int first, int end) {
  int periods = 0;
  for (int t = first; t < end; ++t) periods += is_rest(problem, t) ? 0 : 1;
  return periods;
}

int periods_in_a_shift(const Problem& problem) {
  const int periods = problem.period_count();
  return problem.rules.depot ? problem.rules.depot->every.value_or(periods) : periods;
}

double shift_cost(const Problem& problem, const UnitType& type, const std::vector<int>& stops,
                  int first, int last) {
  std::optional<Depot> depot = problem.rules.depot;
  if (depot) depot->site = type.depot.value_or(depot->site);
  double cost = 0;
  int before = -1;
  for (int t = first; t <= last; ++t) {
    if (stops[t] == kNotServing) {
      cost += problem.costs.moving;
      continue;
    }
    if (is_rest(problem, t) || (!type.open.empty() && !type.open[t])) return HUGE_VAL;
    cost += problem.sites[stops[t]].fee +
            (before < 0 ? type.per_shift.value_or(problem.costs.per_shift) : 0);
    if (before >= 0) {
      cost +=
          drive_cost(problem, stops[before], stops[t],
                     working_periods(problem, before + 1, t) + closed_between(problem, before, t));
    } else if (depot) {
      cost += drive_cost(problem, depot->site, stops[t],
                         working_periods(problem, first, t) + closed_between(problem, first, t));
    }
    before = t;
  }
  if (before < 0 || !depot) return cost;
  return cost + drive_cost(problem, stops[before], depot->site,
                           working_periods(problem, before + 1, last + 1) +
                               closed_between(problem, before, last));
}

bool keeps_stays(const Problem& problem, const std::vector<int>& stops) {
  const int last = problem.period_count() - 1;
  int run = 0;
  for (int t = 0; t <= last; ++t) {
    ++run;
    if (t < last && stops[t + 1] == stops[t]) continue;
    if (stops[t] != kNotServing) {
      const Site& site = problem.sites[stops[t]];
      if (run < site.min_stay.value_or(problem.rules.min_stay) ||
          run > site.max_stay.value_or(problem.rules.max_stay.value_or(run)))
        return false;
    }
    run = 0;
  }
  return true;
}

bool may_serve(const Problem& problem, const UnitType& type, const std::vector<int>& stops) {
  return std::ranges::all_of(stops, [&](int j) {
    if (j == kNotServing) return true;
    const std::optional<std::vector<std::string>>& types = problem.sites[j].types;
    return !types || std::ranges::find(*types, type.id) != types->end();
  });
}

struct PricedRoute {
  UnitType type;
  std::vector<int> stops;
  double cost;
};

std::vector<PricedRoute> all_routes(const Problem& problem) {
  const int periods = problem.period_count();
  const int shift = periods_in_a_shift(problem);
  std::vector<UnitType> types = problem.fleet.types;
  if (types.empty()) types.push_back({"", problem.fleet.capacity, problem.fleet.unit_cost});
  std::vector<PricedRoute> routes;
  std::vector<int> stops(periods, kNotServing);
  for (int t = 0; t < periods;) {
    for (const UnitType& type : types) {
      double cost = keeps_stays(problem, stops) ? 0 : HUGE_VAL;
      for (int first = 0; first < periods; first += shift)
        cost += shift_cost(problem, type, stops, first, std::min(first + shift, periods) - 1);
      if (cost < HUGE_VAL && may_serve(problem, type, stops))
        routes.push_back({type, stops, type.unit_cost + cost});
    }
    for (t = 0; t < periods && ++stops[t] == problem.site_count(); ++t) stops[t] = kNotServing;
  }
  return routes;
}

/// Units serving, by period and site.
using PlainCounts = std::vector<std::vector<int>>;

double building_at(const Problem& problem, int t, int j) {
  const Site& site = problem.sites[j];
  return site.open.empty() || site.open[t] ? site.fixed_capacity : 0;
}

bool keeps_visits(const Problem& problem, const PlainCounts& counts) {
  for (int j = 0; j < problem.site_count(); ++j) {
    const auto periods = std::ranges::count_if(counts, [&](const auto& row) { return row[j] > 0; });
    const Site& site = problem.sites[j];
    if (periods < site.min_periods || periods > site.max_periods.value_or(periods)) return false;
  }
  return true;
}

bool keeps_cover(const Problem& problem, const PlainCounts& counts) {
  const std::optional<Cover>& cover = problem.rules.cover;
  for (int i = 0; cover && i < problem.customer_count(); ++i) {
    int periods = 0;
    for (int t = 0; t < problem.period_count(); ++t) {
      bool is_covered = false;
      for (int j = 0; j < problem.site_count(); ++j) {
        is_covered |= (counts[t][j] > 0 || building_at(problem, t, j) > 0) &&
                      problem.distance[i][j] <= cover->within;
      }
      periods += is_covered ? 1 : 0;
    }
    if (periods < problem.customers[i].cover_periods.value_or(cover->periods)) return false;
  }
  return true;
}

bool keeps_stops(const Rules& rules, PlainCounts counts) {
  for (const auto& [site, period, units] : rules.promised) {
    if (counts[period][site] < units) return false;
  }
  for (const auto& [site, period, units] : rules.current) counts[period][site] -= units;
  int given_up = 0;
  for (const std::vector<int>& row : counts) {
    for (const int spare : row) given_up += std::max(0, -spare);
  }
  return given_up <= rules.max_changes.value_or(given_up);
}

/// Whether site `j` has exactly the stretch of `size` periods from `start` in each `repeat`.
bool has_pattern(const Problem& problem, const Plan& plan, const PlainCounts& counts, int j,
                 int repeat, int start, int size) {
  const int shift = periods_in_a_shift(problem);
  for (int t = 0; t < problem.period_count(); ++t) {
    const int into = t % repeat - start;
    const bool is_in = into >= 0 && into < size;
    if (counts[t][j] != (is_in ? 1 : 0)) return false;
    if (!is_in || into == 0) continue;
    const auto stays_on = [&](const Unit& unit) {
      return unit.stops[t] == j && unit.stops[t - 1] == j;
    };
    if (t % shift == 0 || std::ranges::none_of(plan.units, stays_on)) return false;
  }
  return true;
}

bool is_served(const PlainCounts& counts, int j) {
  return std::ranges::any_of(counts, [&](const std::vector<int>& row) { return row[j] > 0; });
}

bool keeps_patterns(const Problem& problem, const Plan& plan, const PlainCounts& counts) {
  for (int j = 0; j < problem.site_count(); ++j) {
    const std::vector<int>& repeats =
        problem.sites[j].every.empty() ? problem.rules.every : problem.sites[j].every;
    bool is_regular = repeats.empty() || !is_served(counts, j);
    for (const int repeat : repeats) {
      for (int start = 0; start < repeat; ++start) {
        for (int size = 1; start + size <= repeat; ++size)
          is_regular = is_regular || has_pattern(problem, plan, counts, j, repeat, start, size);
      }
    }
    if (!is_regular) return false;
  }
  return std::ranges::all_of(problem.rules.one_of, [&](const std::vector<int>& sites) {
    return std::ranges::any_of(sites, [&](int j) { return is_served(counts, j); });
  });
}

bool is_served_today(const Problem& problem, int j, int t) {
  return std::ranges::any_of(problem.rules.current, [&](const Promise& stop) {
    return stop.site == j && stop.period == t;
  });
}

bool starts_on_time(const Problem& problem, int j, int start) {
  const int shift = periods_in_a_shift(problem);
  for (int t = start - start % shift; t < problem.period_count() && t / shift == start / shift;
       ++t) {
    const double apart =
        std::abs(t - start) + closed_between(problem, std::min(t, start), std::max(t, start));
    if (is_served_today(problem, j, t) && (t % shift == 0 || !is_served_today(problem, j, t - 1)) &&
        apart <= problem.rules.moves.value().tolerance)
      return true;
  }
  return false;
}

/// Infinite if more stops move than may.
double cost_of_moves(const Problem& problem, const Plan& plan, const PlainCounts& counts) {
  const std::optional<MoveLimits>& moves = problem.rules.moves;
  if (!moves) return 0;
  int stops = 0;
  double visitors = 0;
  double all = 0;
  for (int j = 0; j < problem.site_count(); ++j) {
    if (std::ranges::count(problem.rules.current, j, &Promise::site) == 0) continue;
    bool is_kept = is_served(counts, j);
    for (const Unit& unit : plan.units) {
      for (int t = 0; t < problem.period_count(); ++t) {
        if (unit.stops[t] == j && (t % periods_in_a_shift(problem) == 0 || unit.stops[t - 1] != j))
          is_kept = is_kept && starts_on_time(problem, j, t);
      }
    }
    all += problem.sites[j].visitors;
    stops += is_kept ? 0 : 1;
    visitors += is_kept ? 0 : problem.sites[j].visitors;
  }
  return stops > moves->max_stops.value_or(stops) || visitors > moves->max_share.value_or(1) * all
             ? HUGE_VAL
             : moves->cost * visitors;
}

bool keeps_numbers(const Fleet& fleet, const Plan& plan) {
  return std::ssize(plan.units) >= fleet.min_units &&
         std::ranges::all_of(fleet.types, [&](const UnitType& type) {
           const auto units = std::ranges::count(plan.units, type.id, &Unit::type);
           return units >= type.min_units && units <= type.max_units.value_or(units);
         });
}

/// The cheapest fleet for each capacity that the rules allow. Capacities must sum without rounding.
class Fleets {
 public:
  explicit Fleets(const Problem& problem)
      : problem_(problem),
        routes_(all_routes(problem)),
        counts_(problem.period_count(), std::vector<int>(problem.site_count())),
        capacity_(problem.window_count(), std::vector<double>(problem.site_count())) {
    for (int t = 0; t < problem.period_count(); ++t) {
      for (int j = 0; j < problem.site_count(); ++j)
        capacity_[t / problem.demand.window][j] += building_at(problem, t, j);
    }
    extend(0, 0);
  }

  std::map<PlainCapacity, Optimum> cheapest;

 private:
  void extend(int first, double cost) {
    if (cost > problem_.rules.budget.value_or(HUGE_VAL) * (1 + 1e-12)) return;
    if (keeps_numbers(problem_.fleet, plan_) && keeps_visits(problem_, counts_) &&
        keeps_cover(problem_, counts_) && keeps_stops(problem_.rules, counts_) &&
        keeps_patterns(problem_, plan_, counts_)) {
      const double whole =
          (problem_.goal == Goal::kCost ? cost : 0) + cost_of_moves(problem_, plan_, counts_);
      const auto known = cheapest.find(capacity_);
      if (whole < HUGE_VAL &&
          (known == cheapest.end() ||
           std::pair(whole, cost) < std::pair(known->second.objective, known->second.money)))
        cheapest[capacity_] = {plan_, whole, cost};
    }
    if (std::ssize(plan_.units) == problem_.fleet.max_units) return;
    for (int at = first; at < std::ssize(routes_); ++at) {
      plan_.units.push_back({"", routes_[at].stops, routes_[at].type.id});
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
      capacity_[t / problem_.demand.window][route.stops[t]] += change * route.type.capacity;
      allowed =
          allowed && units <= site.max_units.value_or(units) && (site.open.empty() || site.open[t]);
    }
    return allowed;
  }

  const Problem& problem_;
  std::vector<PricedRoute> routes_;
  PlainCounts counts_;
  PlainCapacity capacity_;
  Plan plan_;
};

}  // namespace

std::optional<Optimum> best_by_enumeration(const Problem& problem, const Model& model) {
  constexpr double kTie = 1e-13;
  const Fleets fleets(problem);
  const Problem plain = with_plain_costs(problem);
  PlainRisk risk(plain, model);
  std::multimap<double, const std::pair<const PlainCapacity, Optimum>*> by_bound;
  for (const auto& fleet : fleets.cheapest) {
    by_bound.emplace(fleet.second.objective + risk.at_least(fleet.first), &fleet);
  }
  std::optional<Optimum> best;
  for (const auto& [bound, fleet] : by_bound) {
    if (best && bound > best->objective * (1 + kTie)) break;
    const double objective = fleet->second.objective + risk.value(fleet->first);
    const bool ties = best && std::abs(objective - best->objective) <= kTie * objective;
    if (!best || (ties ? fleet->second.money < best->money : objective < best->objective))
      best = {fleet->second.plan, objective, fleet->second.money};
  }
  return best;
}

}  // namespace waystop::testing
