#include "plans/annealing/recreate.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

enum Order { kRandom, kRichest, kFarthest, kLongest, kOrders, kAsToday };

}  // namespace

Recreate::Recreate(Schedule& schedule, Random& random)
    : schedule_(schedule),
      tables_(schedule.tables()),
      instance_(tables_.instance()),
      random_(random),
      insertion_(schedule, random) {}

void Recreate::rebuild(std::span<const Candidate> candidates) {
  keep_appointments(random_.uniform());
  if (random_.uniform() < tuning::kForceChance)
    insertion_.serve(candidates.front(), {.most = 1, .least_gain = -kInfinity});
  rank(candidates, random_.below(kOrders));
  const double level = random_.uniform();
  const double price = schedule_.period_worth() * level * level * level / 2;
  pass({schedule_.idle_price() + price, random_.below(2) == 0 ? 1 : kAnyNumber, 0,
        random_.uniform() < tuning::kRarestChance});
  pass({schedule_.idle_price() + price * tuning::kPriceFall});
  pass({tuning::kLeastPrice * schedule_.period_worth()});
}

// What the rules ask for comes first, and as seldom as it may, so that there is room for all of it.
void Recreate::fill(const Stop& stop) {
  keep_appointments(1);
  std::vector<Candidate> all;
  for (int window = 0; window < instance_.windows(); ++window) {
    for (int j = 0; j < instance_.sites(); ++j) all.push_back({window, j});
  }
  rank(all, kAsToday);
  for (const auto& [rank, candidate] : queue_) {
    stop.check();
    const ViolationTracker& violations = schedule_.violations();
    if (violations.relief(candidate.site, 1) > 0 ||
        violations.keeping_gain(candidate.site, true, 1) > 0)
      insertion_.serve(candidate, {.most = 1, .rarest = true});
  }
  grow_routes(stop);
  rank(all, kAsToday);
  for (const double share : tuning::kFillPrices) {
    stop.check();
    pass({schedule_.idle_price() + share * tables_.period_worth()});
  }
  pass({});
}

// Around each site of the queue in turn, and so from the farthest in.
void Recreate::grow_routes(const Stop& stop) {
  const auto gain_at = [&](const Ranked& each) {
    return schedule_.savings().gain(each.candidate.window, each.candidate.site, 0, 1);
  };
  const std::vector<Ranked> seeds = queue_;
  double worth = 0;
  for (const Ranked& seed : seeds) worth = std::max(worth, gain_at(seed));
  const auto is_empty = [](const Route& route) { return route.calls.empty(); };
  Matrix<char> has_failed(instance_.windows(), instance_.sites());
  for (const Ranked& seed : seeds) {
    stop.check();
    const auto [window, site] = seed.candidate;
    if (has_failed[window][site] != 0 || gain_at(seed) <= tuning::kSeedWorth * worth) continue;
    if (std::ranges::none_of(schedule_.routes(), is_empty)) return;
    if (grow_route(seed.candidate, worth)) continue;
    const std::span<const int> near = tables_.neighbours(site);
    for (const int j : near.first(std::min(length(near), tuning::kLikeSeeds)))
      has_failed[window][j] = 1;
  }
}

// A far site never pays for a route by itself, so it is tried with all its neighbours. They get a
// period at a time, or the first would stay to serve the others' demand from afar.
bool Recreate::grow_route(Candidate seed, double worth) {
  schedule_.commit();
  const double outlay = schedule_.outlay();
  insertion_.serve(
      seed, {.price = worth, .most = 1, .least_gain = -kInfinity, .empties = Terms::Empties::kAll});
  queue_.clear();
  for (const int site : tables_.neighbours(seed.site)) queue_.push_back({0, {seed.window, site}});
  for (const double share : tuning::kGrowthPrices)
    pass({.price = schedule_.idle_price() + share * worth,
          .most = 1,
          .empties = Terms::Empties::kNone});
  const double gain = schedule_.savings().rise() - (schedule_.outlay() - outlay);
  const bool pays = gain >= tuning::kRouteWorth * worth * instance_.travel.shift_length();
  if (!pays) schedule_.undo();
  return pays;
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
    insertion_.keep(site, span, need != kWelcome);
  }
}

/// Whether it has its one stop, which cannot be longer.
bool Recreate::is_complete(int site) const {
  const auto [least, most] = instance_.travel.stay(site);
  return least == most && !instance_.repeats_of(site).empty() && !schedule_.hosts(site).empty();
}

void Recreate::rank(std::span<const Candidate> candidates, int order) {
  const KeptStops& kept = instance_.kept;
  queue_.clear();
  for (const Candidate candidate : candidates) {
    const auto [window, site] = candidate;
    if (is_complete(site)) continue;
    const bool is_needed = schedule_.violations().relief(site, 1) > 0 ||
                           schedule_.violations().keeping_gain(site, true, 1) > 0;
    const double gain = is_needed ? 1
                                  : schedule_.savings().gain(window, site, 0, 1) -
                                        schedule_.money_price() * tables_.serve_cost(site);
    if (gain <= 0) continue;
    double rank = random_.uniform();
    if (order == kRichest) rank = (1 + rank) * gain;
    if (order == kFarthest || order == kAsToday) rank += tables_.from(site)[tables_.home(0)].cost;
    if (order == kLongest) rank += instance_.travel.stay(site).least;
    if (order == kAsToday && kept.is_today(site))
      rank = instance_.periods() - kept.usual_starts(site).front();
    queue_.push_back({rank + (is_needed ? schedule_.breach_cost() : 0), candidate});
  }
  std::ranges::sort(queue_, std::greater(), &Ranked::rank);
}

void Recreate::pass(const Terms& terms) {
  int kept = 0;
  for (const Ranked& each : queue_) {
    if (!is_complete(each.candidate.site) && insertion_.serve(each.candidate, terms))
      queue_[kept++] = each;
  }
  queue_.resize(kept);
}

}  // namespace waystop::rounds
