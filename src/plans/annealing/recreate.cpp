#include "plans/annealing/recreate.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// The longest run of open periods in `span`.
Span longest_open(const TravelTables& tables, int site, Span span) {
  Span longest{span.first, span.first};
  for (int t = span.first; span.end - t > longest.size();) {
    const int open = std::min(tables.open_for(site, t), span.end - t);
    if (open > longest.size()) longest = {t, t + open};
    t += open + 1;
  }
  return longest;
}

}  // namespace

Recreate::Recreate(Schedule& schedule, Random& random)
    : schedule_(schedule),
      tables_(schedule.tables()),
      instance_(tables_.instance()),
      random_(random),
      worths_(instance_.types.size()) {}

void Recreate::rebuild(std::span<const Candidate> candidates) {
  keep_appointments(random_.uniform());
  if (random_.uniform() < tuning::kForceChance)
    serve(candidates.front(), {.most = 1, .least_gain = -kInfinity});
  rank(candidates);
  const double level = random_.uniform();
  const double price = tables_.period_worth() * level * level * level / 2;
  pass({instance_.idle_cost + price, random_.below(2) == 0 ? 1 : kAnyNumber});
  pass({instance_.idle_cost + price * tuning::kPriceFall});
  pass({});
}

void Recreate::fill(const Stop& stop) {
  keep_appointments(1);
  queue_.clear();
  for (int window = 0; window < instance_.windows(); ++window) {
    for (int j = 0; j < instance_.sites(); ++j) queue_.push_back({0, {window, j}});
  }
  for (const double share : tuning::kFillPrices) {
    stop.check();
    pass({instance_.idle_cost + share * tables_.period_worth()});
  }
  pass({});
}

// Promises come first. Today's stops follow in a random order: while too many are given up, and
// after that each with the chance `keenness`.
void Recreate::keep_appointments(double keenness) {
  using enum ViolationTracker::Need;
  const ViolationTracker& violations = schedule_.violations();
  missed_.clear();
  for (const auto& [site, span] : violations.appointments()) {
    for (int first = span.first, end = first; first < span.end; first = end) {
      const ViolationTracker::Need need = violations.need(site, first);
      while (end < span.end && violations.need(site, end) == need) ++end;
      if (need != kNone)
        missed_.push_back({random_.uniform() - (need == kPromised ? 1 : 0), {site, {first, end}}});
    }
  }
  schedule_.count_work(10.0 * length(violations.appointments()));
  std::ranges::sort(missed_, {}, [](const auto& each) { return each.first; });
  for (auto [order, appointment] : missed_) {
    auto& [site, span] = appointment;
    const ViolationTracker::Need need = violations.need(site, span.first);
    if (need == kWelcome && random_.uniform() > keenness) continue;
    if (need != kPromised && span.size() > 1 && random_.uniform() > keenness)
      random_.below(2) == 0 ? ++span.first : --span.end;
    keep(site, span);
  }
}

void Recreate::keep(int site, Span span) {
  best_ = {.gain = -kInfinity};
  const Span routes = schedule_.routes_in(span);
  for (int index = routes.first; index < routes.end; ++index) {
    const Route& route = schedule_.routes()[index];
    if (instance_.barred[route.type][site] != 0) continue;
    for (int position = 0; position < length(route.gaps); ++position) {
      const Gap& gap = route.gaps[position];
      if (gap.span.first > span.first || gap.span.end < span.end) continue;
      RouteVisit visit{site, 0, std::max(span.size(), instance_.travel.min_stay()),
                       reach(tables_, gap, gap, site), span};
      visit.start = first_start(tables_, visit, 0);
      const double detour =
          tables_.to(site)[gap.from].cost + tables_.from(site)[gap.to].cost - gap.direct.cost;
      if (visit.start > visit.highest_start() || -detour <= best_.gain) continue;
      visit.limits = route.shift;
      best_ = {-detour, index, position, false, visit};
    }
    schedule_.count_work(3.0 * length(route.gaps));
  }
  take_offer();
}

void Recreate::rank(std::span<const Candidate> candidates) {
  enum Order { kRandom, kRichest, kFarthest, kOrders };
  const int order = random_.below(kOrders);
  queue_.clear();
  for (const Candidate candidate : candidates) {
    const auto [window, site] = candidate;
    const double gain = schedule_.savings().gain(window, site, 0, 1) - tables_.serve_cost(site);
    const int relief = schedule_.violations().relief(site, 1);
    if (gain <= 0 && relief <= 0) continue;
    double rank = random_.uniform();
    if (order == kRichest) rank = (1 + rank) * gain;
    if (order == kFarthest) rank += tables_.to(site)[tables_.home()].cost;
    queue_.push_back({rank + (relief > 0 ? schedule_.breach_cost() : 0), candidate});
  }
  std::ranges::sort(queue_, std::greater(), &Ranked::rank);
}

void Recreate::pass(const Terms& terms) {
  int kept = 0;
  for (const Ranked& each : queue_) {
    if (serve(each.candidate, terms)) queue_[kept++] = each;
  }
  queue_.resize(kept);
}

bool Recreate::serve(Candidate candidate, const Terms& terms) {
  for (std::vector<double>& worths : worths_) worths.assign(1, 0);
  double first_period = -kInfinity;
  for (int type = 0; type < length(worths_); ++type)
    first_period = std::max(first_period, worth(candidate, type, 1));
  if (first_period <= terms.price + terms.least_gain) return first_period > 0;
  best_ = {.gain = terms.least_gain};
  has_room_ = false;
  const int site = candidate.site;
  const std::span<const Drive> in = tables_.to(site);
  const std::span<const Drive> out = tables_.from(site);
  const double least = instance_.travel.min_stay() - 2 * TravelTables::kOnTime;
  const Span routes = schedule_.routes_in(tables_.instance().periods_of(candidate.window));
  for (int index = routes.first; index < routes.end; ++index) {
    const Route& route = schedule_.routes()[index];
    if (instance_.barred[route.type][site] != 0) continue;
    for (int position = 0; const Gap& gap : route.gaps) {
      if (gap.to == site) try_longer(candidate, terms, index, position);
      if (gap.due - gap.ready - in[gap.from].time - out[gap.to].time >= least)
        try_visit(candidate, terms, index, position);
      ++position;
    }
    schedule_.count_work(3 + 2 * length(route.gaps));
  }
  take_offer();
  return has_room_;
}

void Recreate::try_visit(Candidate candidate, const Terms& terms, int route, int position) {
  const auto [window, site] = candidate;
  const Route& host = schedule_.routes()[route];
  const Gap& gap = host.gaps[position];
  const Span limits = tables_.instance().periods_of(window).within(host.shift);
  const int least = instance_.travel.min_stay();
  if (gap.span.within(limits).size() < least) return;
  schedule_.count_work(20);
  const Span room = longest_open(tables_, site, reach(tables_, gap, gap, site).within(limits));
  if (room.size() < least) return;
  has_room_ = true;
  const Drive in = tables_.to(site)[gap.from];
  const Drive out = tables_.from(site)[gap.to];
  const int periods =
      best_periods(candidate, host.type, least, std::min(room.size(), terms.most), terms.price);
  const double gain = worth(candidate, host.type, periods) -
                      (in.cost + out.cost - gap.direct.cost) -
                      terms.price * (periods + in.time + out.time - gap.direct.time);
  // A tie goes to a longer stay, which was tried first.
  if (gain <= best_.gain + TravelTables::kOnTime || random_.uniform() < tuning::kBlinkChance)
    return;
  const int start = random_.below(2) == 0 ? room.first : room.end - periods;
  const int after = position > 0 ? host.visits[position - 1].span().end : start;
  best_ = {gain, route, position, false, {site, std::max(after, start), periods, limits}};
}

void Recreate::try_longer(Candidate candidate, const Terms& terms, int route, int position) {
  const Route& host = schedule_.routes()[route];
  RouteVisit visit = host.visits[position];
  if (visit.start / instance_.window != candidate.window) return;
  const Span around = reach(tables_, host.gaps[position], host.gaps[position + 1], visit.site);
  const Span room = longest_open(tables_, visit.site, around.within(visit.limits));
  const int most = std::min(room.size() - visit.periods, terms.most);
  if (most < 1 || room.first > visit.pinned.first || room.end < visit.pinned.end) return;
  has_room_ = true;
  const int more = best_periods(candidate, host.type, 1, most, terms.price);
  const double gain = worth(candidate, host.type, more) - terms.price * more;
  if (gain <= best_.gain) return;
  visit.periods += more;
  best_ = {gain, route, position, true, visit};
}

int Recreate::best_periods(Candidate candidate, int type, int least, int most, double price) {
  int periods = least;
  while (periods < most &&
         worth(candidate, type, periods + 1) - worth(candidate, type, periods) > price)
    ++periods;
  return periods;
}

double Recreate::worth(Candidate candidate, int type, int periods) {
  const auto [window, site] = candidate;
  std::vector<double>& worths = worths_[type];
  for (int next = length(worths); next <= periods; ++next) {
    worths.push_back(schedule_.savings().gain(window, site, type, next) -
                     next * tables_.serve_cost(site) +
                     schedule_.breach_cost() * schedule_.violations().relief(site, next));
  }
  return worths[periods];
}

void Recreate::take_offer() {
  if (best_.route < 0) return;
  schedule_.edit(best_.route, [&](std::vector<RouteVisit>& visits) {
    if (best_.replaces) {
      visits[best_.position] = best_.visit;
    } else {
      visits.insert(visits.begin() + best_.position, best_.visit);
    }
  });
}

}  // namespace waystop::rounds
