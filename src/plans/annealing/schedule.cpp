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
      price_(instance_, unserved_cost_),
      hosts_(instance_.sites()) {
  for (int type = 0; type < length(instance_.types); ++type)
    period_costs_.push_back(instance_.travel_of(type).shift_cost() /
                            instance_.travel.shift_length());
  set_refund(0);
}

void Schedule::set_fleet(const Plan& plan) {
  for (int route = 0; route < length(routes_); ++route) {
    for (const Call& call : routes_[route].calls) apply(route, call, -1);
  }
  routes_.clear();
  units_ = length(plan.units);
  fleet_cost_ = route_cost_ = refunds_ = busy_ = 0;
  for (const Unit& unit : plan.units)
    fleet_cost_ += instance_.idle_unit_cost(instance_.type_of(unit));
  for (const Span shift : tables_.shifts()) {
    for (const Unit& unit : plan.units)
      routes_.emplace_back(Route{instance_.type_of(unit), shift}).settle(tables_);
  }
  committed_ = routes_;
  marks_.assign(routes_.size(), {.uncopied = true});
  uncopied_ = counting(0, length(routes_));
  edited_.clear();
  journal_.clear();
}

Span Schedule::routes_in(Span periods) const {
  const int shift = tables_.shifts().front().size();
  return {periods.first / shift * units_, ((periods.end - 1) / shift + 1) * units_};
}

void Schedule::apply(int route, const Call& call, int sign) {
  const Span span{call.booked, call.booked + call.periods};
  violations_.add(call.site, span, sign, call.is_on_time);
  const auto [first, end] = instance_.windows_of(span);
  for (int window = first; window < end; ++window)
    savings_.add(window, call.site, routes_[route].type,
                 sign * span.within(instance_.periods_of(window)).size());
  std::vector<int>& hosts = hosts_[call.site];
  if (length(hosts) == (sign > 0 ? 0 : 1)) sites_served_ += sign;
  if (sign > 0) {
    hosts.push_back(route);
  } else {
    hosts.erase(std::ranges::find(hosts, route));
  }
  work_ += 50;
}

void Schedule::book(int route, const Call& call, int sign) {
  apply(route, call, sign);
  journal_.push_back({route, call, sign});
}

void Schedule::rebook(int route, Call& call, int periods) {
  book(route, call, -1);
  call.periods = periods;
  call.booked = std::min(call.earliest(), call.highest_start());
  book(route, call, 1);
}

void Schedule::open(int route) {
  if (!std::exchange(marks_[route].edited, true)) edited_.push_back(route);
  if (!std::exchange(marks_[route].unsettled, true)) unsettled_.push_back(route);
}

void Schedule::put(int route, int position, Call call) {
  open(route);
  call.own = call.others = {call.lowest_start(), kAnyNumber};
  call.has_moved = true;
  call.booked = call.lowest_start();
  book(route, call, 1);
  routes_[route].calls.insert(routes_[route].calls.begin() + position, call);
}

Call Schedule::take(int route, int position) {
  open(route);
  std::vector<Call>& calls = routes_[route].calls;
  const Call call = calls[position];
  book(route, call, -1);
  calls.erase(calls.begin() + position);
  return call;
}

void Schedule::remove(int route, int position) {
  const Call call = take(route, position);
  while (call.repeat < instance_.periods() && !hosts_[call.site].empty()) {
    const int host = hosts_[call.site].back();
    const std::vector<Call>& calls = routes_[host].calls;
    take(host, static_cast<int>(std::ranges::find(calls, call.site, &Call::site) - calls.begin()));
  }
}

void Schedule::resize(int route, int position, int periods) {
  Call& call = routes_[route].calls[position];
  open(route);
  rebook(route, call, periods);
  if (call.repeat == instance_.periods()) return;
  for (const int host : std::vector(hosts_[call.site])) {
    open(host);
    for (Call& copy : routes_[host].calls) {
      if (copy.site == call.site && copy.periods != periods) rebook(host, copy, periods);
    }
  }
}

void Schedule::tell_copies(int site) {
  copies_.clear();
  for (const int host : hosts_[site]) {
    if (std::ranges::count(copies_, host, &std::pair<int, Call*>::first) > 0) continue;
    for (Call& call : routes_[host].calls) {
      if (call.site == site) copies_.emplace_back(host, &call);
    }
  }
  for (const auto& [host, call] : copies_) {
    Span others{0, kAnyNumber};
    for (const auto& [other_host, other] : copies_) {
      if (other != call) others = others.within(other->own.shifted(call->offset - other->offset));
    }
    const std::pair before(call->earliest(), call->latest());
    if (std::exchange(call->others, others) != others && !std::exchange(marks_[host].edited, true))
      edited_.push_back(host);
    if (before != std::pair(call->earliest(), call->latest())) open(host);
  }
  work_ += 60 * length(copies_);
}

// The copies of a stop tie their routes' times together, so a change spreads until it dies out.
void Schedule::settle() {
  for (int next = 0; next < length(unsettled_); ++next) {
    const int index = unsettled_[next];
    Route& route = routes_[index];
    tally(route, -1);
    while (const std::optional<int> late = route.settle(tables_)) {
      dropped_.push_back(route.calls[*late]);
      remove(index, *late);
    }
    tally(route, 1);
    marks_[index].unsettled = false;
    work_ += 40 + 25 * length(route.calls);
    for (Call& call : route.calls) {
      if (violations_.needs_times() && call.booked != call.earliest())
        rebook(index, call, call.periods);
      if (std::exchange(call.has_moved, false) && call.repeat < instance_.periods())
        tell_copies(call.site);
    }
  }
  unsettled_.clear();
}

void Schedule::tally(const Route& route, int sign) {
  route_cost_ += sign * route.cost;
  busy_ += sign * route.busy;
  refunds_ += sign * refund(route.type, route.busy);
}

void Schedule::commit() {
  for (const int route : edited_) {
    committed_[route] = routes_[route];
    marks_[route].edited = false;
    if (!std::exchange(marks_[route].uncopied, true)) uncopied_.push_back(route);
    work_ += 10 * length(routes_[route].calls);
  }
  edited_.clear();
  journal_.clear();
  savings_.commit();
}

void Schedule::undo() {
  for (; !journal_.empty(); journal_.pop_back())
    apply(journal_.back().route, journal_.back().call, -journal_.back().sign);
  for (const int route : edited_) {
    tally(routes_[route], -1);
    tally(routes_[route] = committed_[route], 1);
    marks_[route].edited = false;
    work_ += 10 * length(routes_[route].calls);
  }
  edited_.clear();
  commit();
}

void Schedule::copy_routes(std::vector<Route>& copy) {
  copy.resize(routes_.size());
  for (const int route : uncopied_) {
    copy[route] = routes_[route];
    marks_[route].uncopied = false;
  }
  uncopied_.clear();
}

void Schedule::set_refund(double share) {
  refund_share_ = share;
  breach_cost_ =
      tuning::kBreachFactor * instance_.travel.min_stay() *
      (1 + tables_.period_worth() + money_price() * tables_.dearest_visit() + idle_price());
  double visits = 0;
  for (const Route& route : routes_) visits += length(route.calls);
  const double used = busy_ / std::max(1, units_ * instance_.periods());
  const double shift_price = money_price() * std::ranges::max(period_costs_);
  const bool has_price = shift_price > 0 && instance_.money_weight == 1;
  // Time is only worth freeing if there are other sites to spend it on.
  const double left_out = 1 - 1.0 * sites_served() / instance_.sites();
  const double need = std::min(1.0, left_out / tuning::kLeftOutForFullRent);
  rent_ = visits > 0 && !has_price
              ? share * need * tuning::kRent * used * used * cost_of_a_visit() * visits / busy_
              : 0;
  rent_ = std::max(0.0, rent_ - share * shift_price);
  refunds_ = 0;
  for (const Route& route : routes_) refunds_ += refund(route.type, route.busy);
}

// It is convex, so that spare time gathers on one route, which can then go.
double Schedule::refund(int type, double busy) const {
  if (busy == 0) return 0;
  const double shift = tables_.shifts().front().size();
  const double spare = std::max(0.0, shift - busy);
  return refund_share_ * money_price() * period_costs_[type] * spare *
             (1 - tuning::kRefundBend * (1 - spare / shift)) -
         rent_ * busy;
}

double Schedule::cost_of_changes() const {
  return violations_.cost_of_moves() +
         tuning::kChangeShare * tables_.period_worth() * violations_.missed();
}

Score Schedule::score() const {
  const double cost =
      price_.weight() * money() + cost_of_changes() + unserved_cost_ - savings_.total();
  const double over = price_.overspend(money());
  if (over == 0) return {violations_.breaches(), cost};
  return {violations_.breaches() + 1,
          cost + unserved_cost_ * over / money() * tuning::kOverspendInAScore};
}

// Where most demand is out of the fleet's reach, what is left over says nothing about a move.
double Schedule::cost_of_a_visit() const {
  int visits = 1;
  double driving = 0;
  for (const Route& route : routes_) {
    visits += length(route.calls);
    for (const Gap& gap : route.gaps)
      driving +=
          gap.direct.cost + tuning::kHeatOfTime * period_costs_[route.type] * gap.direct.time;
    if (!route.calls.empty()) driving -= instance_.travel_of(route.type).shift_cost();
  }
  const double demand = std::min(unserved_cost_ - savings_.total(), savings_.total() / 4);
  return (money_price() * driving + std::max(0.0, demand) + violations_.cost_of_moves()) / visits;
}

double Schedule::period_worth() const {
  return busy_ > 0.5 ? std::min(tables_.period_worth(), savings_.total() / busy_)
                     : tables_.period_worth();
}

}  // namespace waystop::rounds
