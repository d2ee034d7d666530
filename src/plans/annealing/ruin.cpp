#include "plans/annealing/ruin.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

Ruin::Ruin(Schedule& schedule, Random& random)
    : schedule_(schedule),
      tables_(schedule.tables()),
      instance_(tables_.instance()),
      random_(random),
      proposed_(instance_.windows(), instance_.sites()) {}

std::span<const Candidate> Ruin::strike() {
  for (const auto [window, site] : candidates_) proposed_[window][site] = 0;
  candidates_.clear();
  schedule_.dropped().clear();
  stand_ins_ = tuning::kStandIns + tuning::kMoreStandIns *
                                       (instance_.sites() - schedule_.sites_served()) /
                                       instance_.sites();
  const int window = random_.below(proposed_.rows());
  const int centre = random_.below(proposed_.columns());
  propose(window, centre, stand_ins_);
  choose_targets(window, centre);
  const double chance = random_.uniform();
  if (targets_.size() > 1 && chance < tuning::kTailSwapChance) {
    swap_tails({targets_[0].route, targets_[0].call + 1}, targets_[1], random_.below(2) == 0);
  } else if (!targets_.empty() && 1 - chance < tuning::kRouteMoveChance) {
    move_route(targets_[0].route);
    targets_.clear();
  }
  for (const Position at : targets_) remove_string(at);
  schedule_.settle();
  for (const Call& call : schedule_.dropped()) propose(call, 0);
  return candidates_;
}

void Ruin::trim_to_budget() {
  const auto empty = [&](int route) {
    while (!schedule_.routes()[route].calls.empty()) schedule_.remove(route, 0);
    schedule_.settle();
  };
  std::vector<std::pair<double, int>> losses;
  for (int route = 0; route < length(schedule_.routes()) && schedule_.money() > instance_.budget;
       ++route) {
    const double before = schedule_.money();
    empty(route);
    if (const double saved = before - schedule_.money(); saved > 0)
      losses.emplace_back(-schedule_.savings().rise() / saved, route);
    schedule_.undo();
  }
  std::ranges::sort(losses);
  for (const auto& [loss, route] : losses) {
    if (schedule_.money() > instance_.budget) empty(route);
  }
}

void Ruin::choose_targets(int window, int centre) {
  targets_.clear();
  const int strings = 1 + random_.below(tuning::kMostStrings);
  for (const int site : tables_.neighbours(centre)) {
    const Position at = locate(window, site);
    const auto is_near = [&](Position other) {
      return other.route == at.route && std::abs(other.call - at.call) < 2 * tuning::kLongestString;
    };
    if (at.route >= 0 && std::ranges::none_of(targets_, is_near)) targets_.push_back(at);
    if (length(targets_) == strings) break;
  }
  // A route that is far from the centre may still have time to give, or be better spent there.
  if (!targets_.empty() && random_.uniform() > tuning::kFarChance) return;
  const int site = random_.below(instance_.sites());
  propose(window, site, 0);
  if (const Position far = locate(window, site); far.route >= 0) targets_.push_back(far);
}

Ruin::Position Ruin::locate(int window, int site) {
  const bool is_regular = !instance_.repeats_of(site).empty();
  Position found;
  for (const int route : schedule_.hosts(site)) {
    const std::vector<Call>& calls = schedule_.routes()[route].calls;
    for (int at = 0; at < length(calls); ++at) {
      if (calls[at].site != site || (!is_regular && calls[at].booked / instance_.window != window))
        continue;
      if (found.route < 0 || random_.below(2) == 0) found = {route, at};
    }
    schedule_.count_work(10 + length(calls));
  }
  return found;
}

void Ruin::remove_string(Position at) {
  const std::vector<Call>& calls = schedule_.routes()[at.route].calls;
  const int size = length(calls);
  if (size == 0) return;
  const bool empties = random_.uniform() < tuning::kEmptyRouteChance;
  const int count = empties ? std::min(size, 4 * tuning::kLongestString)
                            : 1 + random_.below(std::min(size, tuning::kLongestString));
  const int first = std::clamp(at.call - random_.below(count), 0, size - count);
  for (int left = count; left > 0 && first < length(calls); --left) {
    propose(calls[first], stand_ins_);
    schedule_.remove(at.route, first);
  }
  shorten(at.route, Span{first - tuning::kLongestString, first + tuning::kLongestString}.within(
                        {0, length(calls)}));
}

void Ruin::shorten(int route, Span positions) {
  const double chance = random_.uniform() < tuning::kShortenChance ? random_.uniform() : 0;
  for (int at = positions.first; at < positions.end; ++at) {
    const Call& call = schedule_.routes()[route].calls[at];
    propose(call, 0);
    if (chance > 0 && call.periods > call.least && random_.uniform() < 2 * chance)
      schedule_.resize(route, at, call.periods - 1);
  }
}

// To another unit, which may have another depot, and half of the time to another shift as well.
void Ruin::move_route(int route) {
  const Span others = random_.below(2) == 0 ? schedule_.routes_in(schedule_.routes()[route].shift)
                                            : Span{0, length(schedule_.routes())};
  swap_tails({route, 0}, {others.first + random_.below(others.size()), 0}, false);
}

// If it `reverses`, the routes are joined head to head and tail to tail.
void Ruin::swap_tails(Position first, Position second, bool reverses) {
  if (first.route == second.route) return;
  const Route& one = schedule_.routes()[first.route];
  const Route& other = schedule_.routes()[second.route];
  const std::array parts = {
      Span{first.call, length(one.calls)},
      reverses ? Span{0, second.call + 1} : Span{second.call, length(other.calls)}};
  const std::array routes = {first.route, second.route};
  std::array<std::vector<Call>, 2> moved;
  for (const int side : {0, 1}) {
    const Route& from = side == 0 ? one : other;
    for (int at = parts.at(side).first; at < parts.at(side).end; ++at) {
      const std::optional<Call> call = transferred(from.calls[at], from, side == 0 ? other : one);
      if (!call) return;
      moved.at(side).push_back(*call);
    }
    if (reverses) std::ranges::reverse(moved.at(side));
  }
  for (const int side : {0, 1}) {
    for (int at = parts.at(side).end; at > parts.at(side).first; --at)
      schedule_.take(routes.at(side), at - 1);
    for (int at = parts.at(side).first; const Call& call : moved.at(1 - side)) {
      propose(call, 0);
      schedule_.put(routes.at(side), at++, call);
    }
  }
}

/// None if the call is tied to its shift, or the other route could not serve in its room.
std::optional<Call> Ruin::transferred(Call call, const Route& from, const Route& to) const {
  const int delay = to.shift.first - from.shift.first;
  if (instance_.barred[to.type][call.site] != 0) return std::nullopt;
  if (delay != 0 && (call.repeat < instance_.periods() || call.starts.end < kAnyNumber))
    return std::nullopt;
  call.room = call.room.shifted(delay);
  if (delay != 0) call.starts.first = 0;
  const bool fits =
      call.room.end <= to.shift.end &&
      tables_.open_run(call.site, to.type, call.room.first).within(call.room) == call.room;
  return fits && (delay == 0 || instance_.windows_of(call.room).size() == 1) ? std::optional(call)
                                                                             : std::nullopt;
}

void Ruin::propose(int window, int site, int stand_ins) {
  const std::span<const int> near = tables_.neighbours(site);
  for (const int each : near.first(std::min(length(near), 1 + stand_ins))) {
    if (std::exchange(proposed_[window][each], 1) == 0) candidates_.push_back({window, each});
  }
}

void Ruin::propose(const Call& call, int stand_ins) {
  propose(call.booked / instance_.window, call.site, stand_ins);
}

}  // namespace waystop::rounds
