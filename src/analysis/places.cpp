#include "waystop/places.h"

#include <map>
#include <tuple>

#include "analysis/unchecked.h"
#include "model/reach.h"
#include "support/clock.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool is_within_reach(const Problem& problem, int customer, int site) {
  const Rules& rules = problem.rules;
  const double distance = problem.distance[customer][site];
  if (!rules.reach)
    return distance < kInfinity &&
           distance <= implied_reach(problem, problem.customers[customer].priority);
  return distance <= rules.travel_limit.value_or(kInfinity) &&
         journey(problem, customer, site) <= rules.reach->within;
}

/// Adds `part` of a place's demand, and for now, that demand if it is reached.
void add_to(GroupService& group, const PlaceService& place, double part = 1) {
  const auto [served, unserved] = place.service;
  group.service.served += part * served;
  group.service.unserved += part * unserved;
  if (place.visits > 0) group.reached += part * (served + unserved);
}

double demand_of(const Service& service) { return service.served + service.unserved; }

/// The longest time between two of the spans that are `near`, in a plan that repeats after
/// `length`. Also counts their runs.
std::pair<Minutes, int> wait_and_visits(std::span<const Calendar::Span> spans, Minutes length,
                                        const std::vector<bool>& near) {
  std::optional<Minutes> first;
  Minutes last = 0;
  Minutes longest = 0;
  int visits = 0;
  for (const auto& [period, start, end] : spans) {
    if (!near[period]) continue;
    if (first) longest = std::max(longest, start - last);
    visits += !first || start > last ? 1 : 0;
    first = first.value_or(start);
    last = end;
  }
  return {std::max(longest, first.value_or(0) + length - last), visits};
}

class Visits {
 public:
  Visits(const Input& input, const Plan& plan) : input_(input), stops_(stops_of(plan)) {
    for (int t = 0; t < input.problem.period_count(); ++t) periods_.push_back({t, t, t + 1});
    for (int j = 0; j < input.problem.site_count(); ++j) {
      for (int t = 0; t < input.problem.period_count(); ++t) {
        if (building_serves(input.problem.sites[j], t)) stops_.push_back({j, t});
      }
    }
  }

  void describe(PlaceService& place) const {
    const Problem& problem = input_.problem;

    std::vector<bool> near(periods_.size());
    for (const Promise& stop : stops_) {
      const double distance = problem.distance[place.customer][stop.site];
      if (distance == kInfinity) continue;
      place.nearest_stop = std::min(place.nearest_stop.value_or(kInfinity), distance);
      if (is_within_reach(problem, place.customer, stop.site)) near[stop.period] = true;
    }
    const auto [periods, visits] = wait_and_visits(periods_, length(periods_), near);
    if (visits == 0) return;
    place.longest_wait = static_cast<int>(periods);
    place.visits = visits;
    const Calendar& clock = input_.timetable;
    if (clock.length == 0) return;
    const auto [minutes, by_clock] = wait_and_visits(clock.spans, clock.length, near);
    place.longest_wait_days = static_cast<double>(minutes) / kDay;
    place.visits = by_clock;
  }

 private:
  const Input& input_;
  std::vector<Promise> stops_;
  std::vector<Calendar::Span> periods_;  ///< As a clock that counts periods.
};

}  // namespace

std::vector<PlaceService> unchecked::service_by_place(const Input& input, const Plan& plan,
                                                      const Score& score) {
  const Problem& problem = input.problem;
  std::vector<double> travelled(problem.customers.size());
  for (const auto& [window, customer, site, amount] : score.assignments)
    travelled[customer] += amount * problem.distance[customer][site];
  const Visits visits(input, plan);
  std::vector<PlaceService> places;
  for (int i = 0; i < problem.customer_count(); ++i) {
    PlaceService& place = places.emplace_back(PlaceService{i});
    for (int window = 0; window < score.demand.rows(); ++window) {
      place.service.served += score.demand[window][i] - score.unserved[window][i];
      place.service.unserved += score.unserved[window][i];
    }
    if (place.service.served > 0) place.distance = travelled[i] / place.service.served;
    visits.describe(place);
  }
  std::ranges::stable_sort(places, {}, [&](const PlaceService& place) {
    return std::tuple(place.service.share(), -place.service.unserved,
                      -place.longest_wait.value_or(problem.period_count()),
                      -place.distance.value_or(0));
  });
  return places;
}

Equity equity_of(const Problem& problem, std::span<const PlaceService> places) {
  Equity equity{{"everyone"}, {"the worst-served tenth"}};
  std::map<std::string, GroupService> groups;
  for (const PlaceService& place : places) {
    if (place.customer < 0 || place.customer >= problem.customer_count())
      refuse("the places are of another problem; ask service_by_place about this one");
    add_to(equity.everyone, place);
    const std::string& name = problem.customers[place.customer].group;
    if (!name.empty()) add_to(groups.try_emplace(name, GroupService{name}).first->second, place);
  }
  // Among equals, those who are out of reach are the worse off.
  std::vector<PlaceService> worst_first(places.begin(), places.end());
  std::ranges::stable_sort(worst_first, {}, [](const PlaceService& place) {
    return std::pair(place.service.share(), place.visits > 0);
  });
  double left = demand_of(equity.everyone.service) / 10;
  for (const PlaceService& place : worst_first) {
    const double taken = std::min(left, demand_of(place.service));
    if (taken > 0) add_to(equity.worst_tenth, place, taken / demand_of(place.service));
    left -= taken;
  }
  const auto as_share = [](GroupService& group) {
    const double demand = demand_of(group.service);
    group.reached = demand > 0 ? std::min(1.0, group.reached / demand) : 1;
  };
  as_share(equity.everyone);
  as_share(equity.worst_tenth);
  for (auto& [name, group] : groups) as_share(equity.groups.emplace_back(std::move(group)));
  std::ranges::stable_sort(equity.groups, {},
                           [](const GroupService& group) { return group.service.share(); });
  return equity;
}

}  // namespace waystop
