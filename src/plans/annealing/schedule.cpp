#include "plans/annealing/schedule.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

Schedule::Schedule(const TravelTables& tables, const Districts& districts)
    : tables_(tables),
      instance_(tables.instance()),
      savings_(instance_, districts),
      violations_(tables),
      unserved_cost_(districts.unserved_cost()),
      breach_cost_(tuning::kBreachFactor * instance_.travel.min_stay() *
                   (1 + tables.period_worth() + tables.dearest_visit() + instance_.idle_cost)) {}

void Schedule::load(const Plan& plan) {
  for (const Route& route : routes_) book(route, -1);
  routes_.clear();
  units_ = length(plan.units);
  fleet_cost_ = route_cost_ = 0;
  for (const Unit& unit : plan.units)
    fleet_cost_ += instance_.idle_unit_cost(instance_.type_of(unit));
  for (const Span shift : tables_.shifts()) {
    for (const Unit& unit : plan.units) {
      Route& route = routes_.emplace_back(Route{instance_.type_of(unit), shift});
      route.visits = visits_of(route, unit.stops);
      close(length(routes_) - 1);
    }
  }
  committed_ = routes_;
  edited_.clear();
  savings_.commit();
}

std::vector<RouteVisit> Schedule::visits_of(const Route& route, std::span<const int> stops) const {
  const int least = instance_.travel.min_stay();
  std::vector<RouteVisit> visits;
  for (int first = route.shift.first, end = first; first < route.shift.end; first = end) {
    const int site = stops[first];
    while (end < route.shift.end && stops[end] == site) ++end;
    if (site == kNotServing || instance_.barred[route.type][site] != 0 || end - first < least)
      continue;
    // A stay becomes a visit in each of its windows, if those are long enough to stand alone.
    const int border = instance_.periods_of((first + least - 1) / instance_.window).end;
    if (end - border >= least) end = border;
    const Span windows{instance_.periods_of(first / instance_.window).first,
                       instance_.periods_of((end - 1) / instance_.window).end};
    RouteVisit& visit =
        visits.emplace_back(RouteVisit{site, first, end - first, windows.within(route.shift)});
    for (int t = first; t < end; ++t) {
      if (violations_.is_wanted(site, t)) visit.pinned = {std::min(visit.pinned.first, t), t + 1};
    }
  }
  return visits;
}

Plan Schedule::plan_of(std::span<const Route> routes) const {
  Plan plan;
  for (int at = 0; at < length(routes); ++at) {
    if (at < units_) {
      plan.units.push_back(
          {"", std::vector(instance_.periods(), kNotServing), instance_.types[routes[at].type].id});
    }
    for (const RouteVisit& visit : routes[at].visits)
      std::fill_n(plan.units[at % units_].stops.begin() + visit.start, visit.periods, visit.site);
  }
  return plan;
}

Span Schedule::routes_in(Span periods) const {
  const int shift = tables_.shifts().front().size();
  return {periods.first / shift * units_, ((periods.end - 1) / shift + 1) * units_};
}

void Schedule::book(const Route& route, int sign) {
  route_cost_ += sign * route.cost;
  for (const RouteVisit& visit : route.visits) {
    violations_.add(visit.site, visit.span(), sign);
    for (int window = visit.start / instance_.window;; ++window) {
      const Span part = visit.span().within(instance_.periods_of(window));
      savings_.add(window, visit.site, route.type, sign * part.size());
      if (part.end == visit.span().end) break;
    }
  }
  work_ += 20 + 20 * length(route.visits);
}

void Schedule::open(int route) {
  if (std::ranges::find(edited_, route) == edited_.end()) edited_.push_back(route);
  book(routes_[route], -1);
}

void Schedule::close(int route) {
  routes_[route].settle(tables_);
  book(routes_[route], 1);
}

void Schedule::commit() {
  for (const int route : edited_) committed_[route] = routes_[route];
  edited_.clear();
  savings_.commit();
}

void Schedule::undo() {
  for (const int route : edited_) {
    book(routes_[route], -1);
    routes_[route] = committed_[route];
    book(routes_[route], 1);
  }
  edited_.clear();
  savings_.commit();
}

double Schedule::outlay() const {
  return fleet_cost_ + route_cost_ + breach_cost_ * violations_.breaches() +
         tuning::kChangeShare * tables_.period_worth() * violations_.missed();
}

Score Schedule::score() const {
  const double breaches = breach_cost_ * violations_.breaches();
  return {violations_.breaches(), outlay() - breaches + unserved_cost_ - savings_.total()};
}

// Where most demand is out of the fleet's reach, what is left over says nothing about a move.
double Schedule::cost_of_a_visit() const {
  int visits = 1;
  double driving = 0;
  for (const Route& route : routes_) {
    visits += length(route.visits);
    for (const Gap& gap : route.gaps) driving += gap.direct.cost;
  }
  const double demand = std::min(unserved_cost_ - savings_.total(), savings_.total() / 4);
  return (driving + std::max(0.0, demand)) / visits;
}

}  // namespace waystop::rounds
