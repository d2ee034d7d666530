#include "plans/annealing/ruin.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

Ruin::Ruin(Schedule& schedule, Random& random)
    : schedule_(schedule),
      tables_(schedule.tables()),
      random_(random),
      positions_(tables_.instance().sites()),
      proposed_(tables_.instance().windows(), tables_.instance().sites()) {}

std::span<const Candidate> Ruin::strike() {
  for (const auto [window, site] : candidates_) proposed_[window][site] = 0;
  candidates_.clear();
  const int window = random_.below(proposed_.rows());
  const int centre = random_.below(proposed_.columns());
  propose(window, centre, tuning::kStandIns);
  locate_visits(window);
  targets_.clear();
  const int strings = 1 + random_.below(tuning::kMostStrings);
  for (const int site : tables_.neighbours(centre)) {
    const Position at = positions_[site];
    const auto is_near = [&](Position other) {
      return other.route == at.route &&
             std::abs(other.visit - at.visit) < 2 * tuning::kLongestString;
    };
    if (at.route >= 0 && std::ranges::none_of(targets_, is_near)) targets_.push_back(at);
    if (length(targets_) == strings) break;
  }
  // A route that is far from the centre may still have time to give, or be better spent there.
  const Position far = positions_[random_.below(length(positions_))];
  if (far.route >= 0 && (targets_.empty() || random_.uniform() < tuning::kFarChance))
    targets_.push_back(far);
  if (length(targets_) > 1 && random_.uniform() < tuning::kTailSwapChance)
    swap_tails(targets_[0], targets_[1]);
  for (const Position at : targets_) remove_string(at);
  return candidates_;
}

void Ruin::locate_visits(int window) {
  std::ranges::fill(positions_, Position());
  const Span periods = tables_.instance().periods_of(window);
  const Span routes = schedule_.routes_in(periods);
  for (int route = routes.first; route < routes.end; ++route) {
    const std::vector<RouteVisit>& visits = schedule_.routes()[route].visits;
    for (int at = 0; at < length(visits); ++at) {
      if (visits[at].span().within(periods).size() <= 0) continue;
      Position& known = positions_[visits[at].site];
      if (known.route < 0 || random_.below(2) == 0) known = {route, at};
    }
    schedule_.count_work(5 + 3 * length(visits));
  }
}

void Ruin::remove_string(Position at) {
  const int size = length(schedule_.routes()[at.route].visits);
  if (size == 0) return;
  const bool empties = random_.uniform() < tuning::kEmptyRouteChance;
  const int count = empties ? std::min(size, 3 * tuning::kLongestString)
                            : 1 + random_.below(std::min(size, tuning::kLongestString));
  const int first = std::clamp(at.visit - random_.below(count), 0, size - count);
  const bool shortens = random_.uniform() < tuning::kShortenChance;
  const int least = tables_.instance().travel.min_stay();
  schedule_.edit(at.route, [&](std::vector<RouteVisit>& visits) {
    const int last = std::min(size, first + count + tuning::kLongestString);
    for (int index = std::max(0, first - tuning::kLongestString); index < last; ++index) {
      RouteVisit& visit = visits[index];
      const bool goes = index >= first && index < first + count;
      propose(visit, goes ? tuning::kStandIns : 0);
      if (shortens && visit.periods > std::max(least, visit.pinned.size())) --visit.periods;
    }
    visits.erase(visits.begin() + first, visits.begin() + first + count);
  });
}

// Half of the time the routes are joined head to head and tail to tail, so that two parts reverse.
void Ruin::swap_tails(Position first, Position second) {
  const Route& one = schedule_.routes()[first.route];
  const Route& other = schedule_.routes()[second.route];
  const auto is_free = [&](const Route& route) {
    return route.type == one.type &&
           std::ranges::all_of(route.visits, [&](const RouteVisit& visit) {
             return !visit.is_pinned() && visit.limits.size() == route.shift.size();
           });
  };
  if (first.route == second.route || !is_free(one) || !is_free(other)) return;
  std::vector<RouteVisit> left = one.visits;
  std::vector<RouteVisit> right = other.visits;
  if (random_.below(2) == 0) {
    std::ranges::reverse(right);
    second.visit = length(right) - 1 - second.visit;
  }
  const std::vector<RouteVisit> tail(left.begin() + first.visit + 1, left.end());
  left.resize(first.visit + 1);
  left.insert(left.end(), right.begin() + second.visit, right.end());
  right.resize(second.visit);
  right.insert(right.end(), tail.begin(), tail.end());
  const auto hand_over = [&](int route, std::vector<RouteVisit>& taken) {
    for (RouteVisit& visit : taken) {
      propose(visit, 0);
      visit.limits = schedule_.routes()[route].shift;
    }
    schedule_.edit(route, [&](std::vector<RouteVisit>& visits) { visits = taken; });
  };
  hand_over(first.route, left);
  hand_over(second.route, right);
}

void Ruin::propose(int window, int site, int stand_ins) {
  const std::span<const int> near = tables_.neighbours(site);
  for (const int each : near.first(std::min(length(near), 1 + stand_ins))) {
    if (std::exchange(proposed_[window][each], 1) == 0) candidates_.push_back({window, each});
  }
}

void Ruin::propose(const RouteVisit& visit, int stand_ins) {
  propose(visit.start / tables_.instance().window, visit.site, stand_ins);
}

}  // namespace waystop::rounds
