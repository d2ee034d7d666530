#include "plans/annealing/insertion.h"

#include <cmath>

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// Whether any stop at a site would serve the same demand.
bool has_one_use(const Instance& instance, int site) {
  const auto [least, most] = instance.travel.stay(site);
  return least == most && instance.repeats_of(site).size() == 1 &&
         instance.repeats_of(site).front() <= instance.window;
}

/// A free visit that ended its shift might run on into the next, and be too long.
Span usable_part(const Instance& instance, int site, Span shift) {
  const bool is_at_risk = instance.repeats_of(site).empty() &&
                          instance.travel.stay(site).most < kAnyNumber &&
                          shift.end < instance.periods();
  return {shift.first, is_at_risk && shift.size() > 1 ? shift.end - 1 : shift.end};
}

}  // namespace

Insertion::Insertion(Schedule& schedule, Random& random)
    : schedule_(schedule),
      tables_(schedule.tables()),
      instance_(tables_.instance()),
      random_(random),
      worths_(schedule.savings().kinds()) {}

bool Insertion::serve(Candidate candidate, const Terms& terms) {
  site_ = candidate.site;
  terms_ = terms;
  best_.gain = terms.least_gain;
  best_.periods = 0;
  has_hope_ = false;
  try_longer(candidate.window);
  const std::span<const int> repeats = instance_.repeats_of(site_);
  openings_.clear();
  if (repeats.empty()) list_openings(instance_, candidate, instance_.periods(), random_, openings_);
  for (const int repeat : repeats) {
    if (schedule_.hosts(site_).empty() && (!terms.rarest || repeat == repeats.back()))
      list_openings(instance_, candidate, repeat, random_, openings_);
  }
  for (const Opening& opening : openings_) try_opening(opening, false);
  if (best_.periods == 0 && schedule_.violations().relief(site_, 1) > 0) {
    for (const Opening& opening : openings_) try_opening(opening, true);
  }
  take_offer();
  return has_hope_;
}

void Insertion::keep(int site, Span span, bool is_promised) {
  const std::span<const int> repeats = instance_.repeats_of(site);
  if (!repeats.empty() && !schedule_.hosts(site).empty()) return;
  const int repeat =
      repeats.empty() ? instance_.periods() : repeats[random_.below(length(repeats))];
  const int first = span.first % repeat;
  const int periods = std::max(span.size(), instance_.travel.stay(site).least);
  const int start = std::max(0, first - random_.below(periods - span.size() + 1));
  site_ = site;
  terms_ = {.most = periods, .least_gain = -kInfinity, .is_promised = is_promised};
  best_.gain = -kInfinity;
  best_.periods = 0;
  const bool is_on_time = repeats.empty() && instance_.kept.is_today(site) &&
                          instance_.kept.is_on_time({0, site, start, start + 1});
  try_opening({repeat, {start, repeat}, {start, start + 1}, is_on_time, periods}, true);
  take_offer();
}

// Copies that touched would be one visit.
int Insertion::longest_stay() const {
  const int most = instance_.travel.stay(site_).most;
  return most < kAnyNumber && copies() > 1 ? std::min(most, opening_.repeat - 1) : most;
}

void Insertion::try_longer(int window) {
  const bool is_regular = !instance_.repeats_of(site_).empty();
  for (const int route : schedule_.hosts(site_)) {
    const std::vector<Call>& calls = schedule_.routes()[route].calls;
    for (int at = 0; at < length(calls); ++at) {
      if (calls[at].site == site_ &&
          (is_regular ? calls[at].offset == 0 : calls[at].booked / instance_.window == window))
        try_longer(route, at);
    }
    schedule_.count_work(10 + length(calls));
  }
}

void Insertion::try_longer(int route, int position) {
  const Route& host = schedule_.routes()[route];
  const Call& call = host.calls[position];
  opening_.repeat = call.repeat;
  const Gap& next = host.gaps[position + 1];
  int spare = std::min(call.room.end, reach(tables_, host.gaps[position], next, site_).end) -
              call.earliest() - call.periods;
  spare = std::min(
      {spare, longest_stay() - call.periods, call.others.end - 1 - call.earliest(), terms_.most});
  if (spare < 1) return;
  forget_worths();
  const int end = call.booked + call.periods;
  const int start = call.starts.size() == 1 ? end : call.room.first;
  const double price = copies() * (terms_.price + schedule_.time_price(host.type));
  const int more = best_periods(host.type, start, {1, spare + 1}, price);
  const double gain = worth(host.type, start, more) - price * more;
  has_hope_ |= worth(host.type, start, 1) > 0;
  if (gain <= best_.gain || !can_afford(0, more)) return;
  best_.gain = gain;
  best_.periods = call.periods + more;
  best_.berths.clear();
  best_.route = route;
  best_.position = position;
}

void Insertion::try_opening(const Opening& opening, bool everywhere) {
  opening_ = opening;
  least_ = std::max(opening.least, instance_.travel.stay(site_).least);
  if (least_ > std::min(longest_stay(), opening.room.size())) return;
  forget_worths();
  double most = -kInfinity;
  for (int type = 0; type < length(instance_.types); ++type)
    most = std::max(most, worth(type, opening.room.first, least_));
  most += schedule_.violations().keeping_gain(site_, opening.is_on_time, schedule_.breach_cost());
  if (most <= copies() * least_ * terms_.price + terms_.least_gain) {
    has_hope_ |= most > 0;
    return;
  }
  const Span starts = opening.starts.within(opening.room);
  const Span routes = schedule_.routes_in(starts);
  if (everywhere || routes.size() <= tuning::kFewRoutes) {
    near_routes_.resize(routes.size());
    std::iota(near_routes_.begin(), near_routes_.end(), routes.first);
  } else {
    list_near_routes(routes);
  }
  berths_.resize(std::max(length(berths_), copies()));
  shifts_.clear();
  const bool skips_empties =
      routes.size() > tuning::kFewRoutes && random_.uniform() > tuning::kNewRouteChance;
  for (const int route : near_routes_) {
    if (copies() == 1) {
      // A new route is seldom better than room in one nearby.
      if (skips_empties && best_.periods > 0 && schedule_.routes()[route].calls.empty()) continue;
      berths_[0].clear();
      list_berths(route, 0, berths_[0]);
      for (const Berth& berth : berths_[0]) weigh({&berth, 1}, berth.reach);
    } else if (std::ranges::count(shifts_, route / schedule_.units()) == 0) {
      shifts_.push_back(route / schedule_.units());
      try_copies(schedule_.routes()[route].shift.within(starts));
    }
  }
}

// Those that call at the nearest sites, or whose copies would, and the empty ones of some shift.
void Insertion::list_near_routes(Span routes) {
  const int in_a_repeat = schedule_.routes_in({0, opening_.repeat}).end;
  near_routes_.clear();
  for (const int site : tables_.neighbours(site_)) {
    for (const int host : schedule_.hosts(site)) {
      const int route = host % in_a_repeat;
      if (route >= routes.first && route < routes.end &&
          std::ranges::count(near_routes_, route) == 0)
        near_routes_.push_back(route);
    }
    schedule_.count_work(8);
    if (length(near_routes_) >= tuning::kNearRoutes) break;
  }
  const int shifts = routes.size() / schedule_.units();
  const int tries = terms_.empties == Terms::Empties::kAll ? shifts : 1;
  const int near = length(near_routes_);
  const int start = random_.below(shifts);
  for (int at = 0; at < tries && length(near_routes_) == near; ++at) {
    const int first = routes.first + (start + at) % shifts * schedule_.units();
    for (int route = first; route < first + schedule_.units(); ++route) {
      if (schedule_.routes()[route].calls.empty()) near_routes_.push_back(route);
    }
  }
}

// For each berth of the first copy, the others in turn take the cheapest that leaves a start.
void Insertion::try_copies(Span periods) {
  for (int copy = 0; copy < copies(); ++copy) {
    berths_[copy].clear();
    const Span routes = schedule_.routes_in(periods.shifted(copy * opening_.repeat));
    for (int route = routes.first; route < routes.end; ++route)
      list_berths(route, copy * opening_.repeat, berths_[copy]);
    if (berths_[copy].empty()) return;
  }
  for (const Berth& first : berths_[0]) {
    chosen_.assign(1, first);
    Span shared = first.reach;
    for (int copy = 1; copy == length(chosen_) && copy < copies(); ++copy) {
      const Berth* cheapest = nullptr;
      for (const Berth& berth : berths_[copy]) {
        const Span both = shared.within(berth.reach);
        if (both.size() >= least_ && (cheapest == nullptr || berth.cost < cheapest->cost))
          cheapest = &berth;
      }
      schedule_.count_work(3 * length(berths_[copy]));
      if (cheapest != nullptr) shared = shared.within(chosen_.emplace_back(*cheapest).reach);
    }
    if (length(chosen_) == copies()) weigh(chosen_, shared);
  }
}

void Insertion::list_berths(int route, int offset, std::vector<Berth>& berths) {
  const Route& host = schedule_.routes()[route];
  if (instance_.barred[host.type][site_] != 0) return;
  if (terms_.empties == Terms::Empties::kNone && host.calls.empty()) return;
  const std::span<const Drive> in = tables_.to(site_);
  const std::span<const Drive> out = tables_.from(site_);
  const Span starts = opening_.starts.shifted(offset);
  const Span limits =
      opening_.room.shifted(offset).within(usable_part(instance_, site_, host.shift));
  schedule_.count_work(10 + 2 * length(host.gaps));
  for (int position = 0; position < length(host.gaps); ++position) {
    const Gap& gap = host.gaps[position];
    const double spare = gap.due - gap.ready - least_ + 2 * TravelTables::kOnTime;
    if (spare < 0)
      continue;  // Before the tables are read, since large ones are far from the cache.
    const double driving = in[gap.from].time + out[gap.to].time;
    schedule_.count_work(4);
    if (driving > spare) continue;
    schedule_.count_work(30);
    const Span free =
        reach(tables_, gap, gap, site_).within(limits).within({starts.first, kAnyNumber});
    const double time = driving - gap.direct.time + least_;
    const double money = in[gap.from].cost + out[gap.to].cost - gap.direct.cost;
    const double cost =
        schedule_.money_price() * money + terms_.price * time + schedule_.refund_lost(host, time);
    for (int t = free.first; free.end - t >= least_ && t < starts.end;) {
      const Span open = tables_.open_run(site_, host.type, t);
      const Span usable = open.within(free);
      if (usable.size() >= least_ && usable.first < starts.end &&
          random_.uniform() > tuning::kBlinkChance)
        berths.push_back({route, position, usable.shifted(-offset),
                          open.within(limits).shifted(-offset), cost, money});
      t = std::max({t + 1, open.first, open.end});
    }
  }
}

void Insertion::weigh(std::span<const Berth> berths, Span reach) {
  has_hope_ = true;
  const int type = schedule_.routes()[berths.front().route].type;
  const int most = std::min({reach.size(), longest_stay(), std::max(least_, terms_.most)});
  const double price = copies() * (terms_.price + schedule_.time_price(type));
  const int periods = best_periods(type, opening_.room.first, {least_, most + 1}, price);
  double gain =
      worth(type, opening_.room.first, periods) - price * (periods - least_) +
      schedule_.violations().keeping_gain(site_, opening_.is_on_time, schedule_.breach_cost());
  double detours = 0;
  for (const Berth& berth : berths) {
    gain -= berth.cost;
    detours += berth.money;
  }
  // A tie goes to a longer stay, or to today's time, which were tried first.
  if (gain <= best_.gain + TravelTables::kOnTime || reach.first >= opening_.starts.end ||
      !can_afford(detours, periods))
    return;
  best_.gain = gain;
  best_.periods = periods;
  best_.opening = opening_;
  best_.berths.assign(berths.begin(), berths.end());
  // Where times matter, a stop that was always as early as it could be might always be in the way.
  if (schedule_.violations().needs_times() && random_.below(2) == 0)
    best_.opening.starts.first = std::min(reach.end - periods, opening_.starts.end - 1);
}

bool Insertion::can_afford(double detours, int periods) {
  if (instance_.budget == kInfinity) return true;
  const ViolationTracker& violations = schedule_.violations();
  return terms_.is_promised || violations.relief(site_, 1) > 0 ||
         violations.keeping_gain(site_, true, 1) > violations.keeping_gain(site_, true, 0) ||
         schedule_.can_afford(detours + copies() * periods * tables_.serve_cost(site_));
}

void Insertion::take_offer() {
  if (best_.periods == 0) return;
  if (best_.berths.empty()) schedule_.resize(best_.route, best_.position, best_.periods);
  const auto& [repeat, room, starts, is_on_time, least] = best_.opening;
  for (int copy = length(best_.berths) - 1; copy >= 0;
       --copy) {  // So that positions in one route stay true.
    const Berth& berth = best_.berths[copy];
    const int offset = copy * repeat;
    schedule_.put(berth.route, berth.position,
                  {site_, best_.periods, std::max(least, instance_.travel.stay(site_).least),
                   repeat, offset, berth.room.shifted(offset), starts.shifted(offset), is_on_time});
  }
  schedule_.settle();
}

void Insertion::forget_worths() {
  for (std::vector<double>& worths : worths_) worths.clear();
}

int Insertion::best_periods(int type, int start, Span choices, double price) {
  int periods = choices.first;
  while (periods + 1 < choices.end &&
         worth(type, start, periods + 1) - worth(type, start, periods) > price)
    ++periods;
  return periods;
}

double Insertion::worth(int type, int start, int periods) {
  std::vector<double>& known = worths_[schedule_.savings().kind_of(type)];
  if (length(known) <= periods) known.resize(periods + 1, NAN);
  if (!std::isnan(known[periods])) return known[periods];
  const int relief = schedule_.violations().relief(site_, copies() * periods);
  double total = schedule_.breach_cost() * relief -
                 schedule_.money_price() * copies() * periods * tables_.serve_cost(site_);
  if (relief > 0 && has_one_use(instance_, site_) && worths_.size() == 1)
    return known[periods] = total;
  int window = start / instance_.window;
  int served = 0;
  for (int offset = 0; offset < instance_.periods(); offset += opening_.repeat) {
    for (Span left{offset + start, offset + start + periods}; left.size() > 0;) {
      if (left.first / instance_.window != window)
        total += schedule_.savings().gain(window, site_, type, std::exchange(served, 0));
      window = left.first / instance_.window;
      served += left.within(instance_.periods_of(window)).size();
      left.first = instance_.periods_of(window).end;
    }
  }
  return known[periods] = total + schedule_.savings().gain(window, site_, type, served);
}

}  // namespace waystop::rounds
