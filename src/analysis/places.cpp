#include "waystop/places.h"

#include <tuple>

#include "analysis/unchecked.h"
#include "support/clock.h"
#include "support/numbers.h"

namespace waystop {
namespace {

double reach_of(const Problem& problem, const Customer& customer) {
  if (problem.rules.cover) return problem.rules.cover->within;
  const Costs& costs = problem.costs;
  const double worthwhile =
      costs.access > 0 ? costs.unmet * customer.priority / costs.access : kInfinity;
  return std::min(problem.rules.travel_limit.value_or(kInfinity), worthwhile);
}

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
  }

  void describe(PlaceService& place) const {
    const Problem& problem = input_.problem;
    const double reach = reach_of(problem, problem.customers[place.customer]);
    std::vector<bool> near(periods_.size());
    for (const Promise& stop : stops_) {
      const double distance = problem.distance[place.customer][stop.site];
      if (distance == kInfinity) continue;
      place.nearest_stop = std::min(place.nearest_stop.value_or(kInfinity), distance);
      if (distance <= reach) near[stop.period] = true;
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

}  // namespace waystop
