#include "model/travel.h"

#include <algorithm>

#include "support/numbers.h"
#include "waystop/plan.h"

namespace waystop {
namespace {

// A drive that ends just as a period starts is in time, whatever rounding did to the sums.
constexpr double kOnTime = 1e-9;

}  // namespace

Travel::Travel(const Problem& problem)
    : problem_(problem), starts_(problem.periods.size()), shift_(problem.period_count()) {
  for (int t = 1; t < length(starts_); ++t) {
    const double closed = problem.closed_after.empty() ? 0 : problem.closed_after[t - 1];
    starts_[t] = starts_[t - 1] + 1 + closed;
  }
  if (problem.rules.depot) shift_ = std::min(shift_, problem.rules.depot->every.value_or(shift_));
}

int Travel::arrival(int period, double time) const {
  const double ready = starts_[period] + 1 + time - kOnTime;
  return static_cast<int>(std::ranges::lower_bound(starts_, ready) - starts_.begin());
}

double Travel::time(int from, int to) const {
  return cost(from, to) == kInfinity ? kInfinity : problem_.travel_periods[from][to];
}

double Travel::cost(int from, int to) const {
  if (from == to || problem_.costs.per_km == 0) return 0;
  return problem_.costs.per_km * problem_.site_distance[from][to];
}

int Travel::shift_end(int period) const {
  return std::min(shift_start(period) + shift_, length(starts_));
}

bool Travel::can_start(int period, int site) const {
  if (!problem_.rules.depot) return true;
  const double spare = starts_[period] - starts_[shift_start(period)];
  return time(problem_.rules.depot->site, site) <= spare + kOnTime;
}

bool Travel::can_end(int period, int site) const {
  if (!problem_.rules.depot) return true;
  const double spare = starts_[shift_end(period) - 1] - starts_[period];
  return time(site, problem_.rules.depot->site) <= spare + kOnTime;
}

double Travel::start_cost(int site) const {
  return problem_.rules.depot ? cost(problem_.rules.depot->site, site) : 0;
}

double Travel::end_cost(int site) const {
  return problem_.rules.depot ? cost(site, problem_.rules.depot->site) : 0;
}

double Travel::shift_cost(std::span<const int> stops, int start) const {
  double total = 0;
  int last = -1;
  for (int t = start; t < shift_end(start); ++t) {
    const int site = stops[t];
    if (site == kNotServing) continue;
    if (last < 0 ? !can_start(t, site) : arrival(last, time(stops[last], site)) > t) {
      return kInfinity;
    }
    total += last < 0 ? start_cost(site) : cost(stops[last], site);
    last = t;
  }
  if (last < 0) return 0;
  return can_end(last, stops[last]) ? total + end_cost(stops[last]) : kInfinity;
}

double Travel::route_cost(std::span<const int> stops) const {
  double total = 0;
  for (int start = 0; start < length(stops); start += shift_) total += shift_cost(stops, start);
  return total;
}

}  // namespace waystop
