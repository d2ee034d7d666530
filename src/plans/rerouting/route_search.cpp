#include "plans/rerouting/route_search.h"

#include <cmath>
#include <utility>

#include "model/limits.h"
#include "plans/rerouting/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

double worth_of_a_period(const Instance& instance) {
  const ServiceCosts& service_costs = instance.service_costs;
  const double load =
      instance.demand.summary().high.empty()
          ? 0
          : std::min(service_costs.capacity, peak_demand(instance.demand.summary()));
  const double worth = load * std::ranges::max(service_costs.unmet) +
                       std::ranges::max(instance.fees) + instance.idle_cost +
                       instance.unit_cost() / instance.periods();
  return worth > 0 ? worth : 1;
}

}  // namespace

RouteSearch::RouteSearch(const SearchContext& context, WindowScenarios scenarios, double bytes,
                         std::uint64_t seed)
    : context_(context),
      instance_(context.instance),
      costs_(instance_, std::move(scenarios), bytes, context.stop),
      random_(seed),
      plan_(instance_, context.rows, {}),
      worth_(worth_of_a_period(instance_) + context.networks->dearest_arc()),
      penalties_(context.rows.size(), tuning::kFirstPenalty * worth_),
      price_(instance_, plan_.cost_of_demand(costs_)) {}

void RouteSearch::start_from(const Plan& plan) {
  plan_ = WorkingPlan(instance_, context_.rows, plan);
  best_.reset();
  best_cost_ = kInfinity;
  note_if_best();
}

std::optional<Plan> RouteSearch::take_best() { return std::exchange(best_, std::nullopt); }

double RouteSearch::cost() {
  return price_.weight() * plan_.money() + plan_.cost_of_demand(costs_);
}

double RouteSearch::value() {
  double total = price_.charge(plan_.money());
  if (total == kInfinity) return total;
  total += plan_.cost_of_demand(costs_);
  for (int row = 0; row < context_.rows.size(); ++row)
    total += penalties_[row] * context_.rows.breach(row, plan_.rows().value(row));
  return total;
}

void RouteSearch::note_if_best() {
  if (plan_.rows().breaches() > 0 || cost() >= best_cost_ * (1 - 1e-12) ||
      plan_.money() > instance_.budget)
    return;
  best_ = plan_.plan();
  best_cost_ = cost();
}

void RouteSearch::adapt_penalties() {
  if (instance_.has(Feature::kBudget))
    price_.adapt(plan_.money() > (1 - tuning::kNearBudget) * instance_.budget, tuning::kPriceStep);
  for (int row = 0; row < context_.rows.size(); ++row) {
    const bool broken = context_.rows.breach(row, plan_.rows().value(row)) > 0;
    penalties_[row] =
        std::clamp(penalties_[row] * (broken ? tuning::kPenaltyRise : tuning::kPenaltyFall),
                   tuning::kLeastPenalty * worth_, tuning::kMostPenalty * worth_);
  }
}

/// Stays that this leaves too short go too.
void RouteSearch::clear(int unit, Span gap) {
  std::vector<int> stops = plan_.stops(unit);
  std::fill(stops.begin() + gap.first, stops.begin() + gap.end, kNotServing);
  while (const std::optional<Visit> bad = instance_.travel.bad_stay(stops))
    stops[bad->start] = kNotServing;
  plan_.set_stops(unit, stops);
}

Span RouteSearch::widened(int unit, Span gap) const {
  const std::vector<int>& stops = plan_.stops(unit);
  for (int step = 0; step <= min_stay_; ++step) {
    if (gap.first > 0 && stops[gap.first - 1] == kNotServing) --gap.first;
    if (gap.end < length(stops) && stops[gap.end] == kNotServing) ++gap.end;
  }
  return gap;
}

bool RouteSearch::refill(int unit, Span gap) {
  const double nodes = 1.0 * (gap.end - gap.first + 1) * instance_.sites();
  work_ += nodes * (100 + 4 * instance_.sites()) + 10.0 * plan_.units() * instance_.periods();
  const std::optional<std::vector<int>> stops =
      BestResponse(instance_, context_.rows, penalties_, costs_, plan_, unit, widened(unit, gap))
          .find(context_.networks[plan_.type(unit)], price_.now());
  if (stops) plan_.set_stops(unit, *stops);
  return stops.has_value();
}

void RouteSearch::rebuild(std::span<const int> units, Span gap, bool exchange_tails,
                          double tolerance) {
  context_.stop.check();
  costs_.forget_if_full();
  const double before = value();
  std::vector<std::vector<int>> saved;
  for (const int unit : units) {
    saved.push_back(plan_.stops(unit));
    clear(unit, gap);
  }
  if (exchange_tails) {
    std::vector<int> one = plan_.stops(units.front());
    std::vector<int> other = plan_.stops(units.back());
    std::swap_ranges(one.begin() + gap.end, one.end(), other.begin() + gap.end);
    plan_.set_stops(units.front(), one);
    plan_.set_stops(units.back(), other);
  }
  bool whole = std::ranges::all_of(units, [&](int unit) { return refill(unit, gap); });
  if (whole && units.size() > 1) {  // The first chose without regard to the second.
    clear(units.front(), gap);
    whole = refill(units.front(), gap);
  }
  if (whole && value() <= before + tolerance) {
    note_if_best();
  } else {
    for (int at = 0; at < length(units); ++at) plan_.set_stops(units[at], saved[at]);
  }
}

void RouteSearch::improve_route(int unit) {
  const bool independent = instance_.window == 1 && context_.rows.size() == 0;
  const int stretch = std::max(independent ? tuning::kLongGap : tuning::kShortGap, 2 * min_stay_);
  for (int first = 0; first < instance_.periods(); first += stretch)
    rebuild(std::span(&unit, 1), {first, std::min(first + stretch, instance_.periods())}, false, 0);
}

void RouteSearch::descend() {
  for (int unit = 0; unit < plan_.units(); ++unit) {
    improve_route(unit);
    adapt_penalties();
  }
}

void RouteSearch::explore() {
  const int periods = instance_.periods();
  const int moves = std::min(tuning::kMostMovesInARound, plan_.units() * periods);
  for (int move = 0; move < moves; ++move) {
    std::vector<int> units = {random_.below(plan_.units())};
    const int other = random_.below(plan_.units());
    if (other != units.front() && random_.below(4) > 0) units.push_back(other);
    int size = min_stay_ + random_.below(3);
    while (size < tuning::kLongGap && random_.below(5) < 2) size *= 2;
    const int first = random_.below(periods + size - 1) - size + 1;
    const bool alike = units.size() > 1 && plan_.type(units.front()) == plan_.type(other);
    const double uphill = tuning::kUphillShare * cost() / (plan_.units() * periods);
    const bool exchange_tails = alike && random_.below(2) == 0;
    rebuild(units, {std::max(0, first), std::min(periods, first + size)}, exchange_tails,
            -uphill * portable_log(random_.uniform()));
    adapt_penalties();
  }
}

/// False, with nothing changed, if the fleet's limits forbid it.
bool RouteSearch::change_fleet(std::optional<int> dropped_unit, std::optional<int> added_type) {
  FleetMix mix = instance_.units_by_type(plan_.plan());
  if (dropped_unit) --mix[plan_.type(*dropped_unit)];
  if (added_type) ++mix[*added_type];
  if (!allows(instance_, mix) || sum(mix) > kMaxUnits) return false;
  if (dropped_unit) plan_.remove_unit(*dropped_unit);
  if (added_type) {
    plan_.add_unit(*added_type);
    improve_route(plan_.units() - 1);
  }
  note_if_best();
  return true;
}

bool RouteSearch::grow() {
  const double before = value();
  const WorkingPlan start = plan_;
  WorkingPlan best = plan_;
  double best_rate = 0;
  for (int type = 0; type < length(instance_.types); ++type) {
    if (!change_fleet(std::nullopt, type)) continue;
    const double saved = before - value();
    const double rate = saved / (price_.now() * instance_.types[type].unit_cost + 1e-3 * before);
    if (saved > 1e-9 * before && rate > best_rate) {
      best = plan_;
      best_rate = rate;
    }
    plan_ = start;
  }
  plan_ = std::move(best);
  return best_rate > 0;
}

void RouteSearch::reshape() {
  if (plan_.units() == 0) return;
  const double before = value();
  const WorkingPlan start = plan_;
  const int unit = random_.below(plan_.units());
  const int type = random_.below(length(instance_.types));
  if (!change_fleet(unit, type == plan_.type(unit) ? std::nullopt : std::optional(type))) return;
  descend();
  if (value() > before) plan_ = start;
}

void RouteSearch::reinforce() {
  const int type = random_.below(length(instance_.types));
  if (change_fleet(std::nullopt, type) || plan_.units() == 0) return;
  const int unit = random_.below(plan_.units());
  if (plan_.type(unit) != type) change_fleet(unit, type);
}

/// `wanted` is periods of service by [window][site]. The route is taken out of it.
void RouteSearch::route_by(int unit, Matrix<double>& wanted) {
  context_.stop.check();
  work_ += 1.0 * instance_.periods() * instance_.sites() * (50 + instance_.sites());
  const int window = instance_.window;
  const auto cost = [&](const PathStay& visit) {
    double total = 0;
    for (int t = visit.first; t < visit.end; ++t) {
      if (plan_.counts()[t][visit.site] >= instance_.room(plan_.type(unit), t, visit.site))
        return kInfinity;
      total -= worth_ *
               std::clamp(wanted[t / window][visit.site] - visit.periods_there(t - t % window, t),
                          0.0, 1.0);
    }
    return total;
  };
  const std::vector<int> stops =
      reroute(context_.networks[plan_.type(unit)], instance_.travel_of(plan_.type(unit)),
              plan_.stops(unit), {0, instance_.periods()}, cost)
          .value();
  plan_.set_stops(unit, stops);
  for (int t = 0; t < length(stops); ++t) {
    if (stops[t] != kNotServing) wanted[t / window][stops[t]] -= 1;
  }
}

Matrix<double> RouteSearch::wanted_by_window(const Matrix<double>& counts) const {
  Matrix<double> wanted(instance_.windows(), instance_.sites());
  for (int t = 0; t < counts.rows(); ++t) {
    for (int j = 0; j < counts.columns(); ++j) wanted[t / instance_.window][j] += counts[t][j];
  }
  return wanted;
}

void RouteSearch::follow(const Guide& guide) {
  price_.set(guide.money_price);
  plan_ = WorkingPlan(instance_, context_.rows, {});
  for (int type = 0; type < length(guide.mix); ++type) {
    Matrix<double> wanted = wanted_by_window(guide.counts[type]);
    for (int unit = 0; unit < guide.mix[type]; ++unit) {
      plan_.add_unit(type);
      route_by(plan_.units() - 1, wanted);
    }
  }
  start_from(Plan(plan_.plan()));
}

void RouteSearch::extend(const Guide& guide) {
  FleetMix mix = instance_.units_by_type(plan_.plan());
  for (int type = 0; type < length(mix); ++type) {
    if (guide.mix[type] == 0) continue;
    for (++mix[type]; mix[type] <= guide.mix[type] && allows(instance_, mix); ++mix[type])
      plan_.add_unit(type);
    --mix[type];
    Matrix<double> wanted = wanted_by_window(guide.counts[type]);
    for (int unit = 0; unit < plan_.units(); ++unit) {
      if (plan_.type(unit) == type && std::ranges::max(plan_.stops(unit)) == kNotServing)
        route_by(unit, wanted);
    }
  }
  note_if_best();
}

}  // namespace waystop
