#include "input/assemble/placings.h"

#include "support/numbers.h"

namespace waystop {

Placer::Placer(const Calendar& clock, const Travel& travel)
    : travel_(travel), begins_(clock.spans.back().period + 1), ends_(begins_.size()) {
  for (const auto& [period, start, end] : clock.spans) {
    if (ends_[period] == 0) begins_[period] = start;
    ends_[period] = end;
  }
}

std::pair<int, int> Placer::touched_by(const TimedStop& stop) const {
  return {static_cast<int>(std::ranges::upper_bound(ends_, stop.from) - ends_.begin()),
          static_cast<int>(std::ranges::lower_bound(begins_, stop.to) - begins_.begin()) - 1};
}

bool Placer::is_within_calendar(const TimedStop& stop) const {
  const auto [first, last] = touched_by(stop);
  return first <= last && (stop.all_day || std::max(begins_[first] - stop.from,
                                                    stop.to - ends_[last]) < period_length());
}

std::vector<Placing> Placer::ways_of(const TimedStop& stop, Aim aim) const {
  constexpr Minutes kLongestShift = 30;
  const auto [first, last] = touched_by(stop);
  const Minutes period = period_length();
  const bool is_exact = begins_[first] == stop.from && ends_[last] == stop.to;
  if (stop.all_day || (is_exact && aim == kDrivable)) return {{first, last}};
  const int size = std::clamp(static_cast<int>((stop.to - stop.from + period / 2) / period), 1,
                              last - first + 1);
  const int reach = aim == kDrivable ? 1 : static_cast<int>(std::max(1LL, kLongestShift / period));
  std::vector<Placing> ways;
  for (int from = std::max(0, first - reach); from <= first + reach; ++from) {
    const auto [least, most] = aim == kDrivable ? std::pair(std::max(from, last - 1), last + 1)
                                                : std::pair(from + size - 1, from + size - 1);
    for (int to = least; to <= most && to < length(ends_); ++to) {
      const Minutes early = std::abs(begins_[from] - stop.from);
      const Minutes late = std::abs(ends_[to] - stop.to);
      const bool is_near = std::max(early, late) < (reach + 1) * period &&
                           start_of_day(begins_[from]) == start_of_day(begins_[first]);
      // Of two that are as near, the one that keeps the stop's length.
      const Minutes stretch = std::abs(ends_[to] - begins_[from] - (stop.to - stop.from));
      if (is_near || (from == first && (to == last || aim == kFaithful)))
        ways.push_back(
            {from, to, std::max(early, late), static_cast<double>(4 * (early + late) + stretch)});
    }
  }
  return ways;
}

bool Placer::can_follow(const TimedStop& left, const Placing& before, const TimedStop& stop,
                        const Placing& placing, Aim aim) const {
  if (placing.first <= before.last) return left.site == stop.site && placing.last >= before.last;
  return aim == kFaithful || before.last < travel_.shift_start(placing.first) ||
         travel_.arrival(before.last, travel_.time(left.site, stop.site)) <= placing.first;
}

std::vector<Placing> Placer::place(const UnitVisits& route, Aim aim) const {
  constexpr double kMisfit = 1e9;
  std::vector<std::vector<Placing>> ways;
  for (int at = 0; at < length(route); ++at) {
    for (Placing& placing : ways.emplace_back(ways_of(route[at], aim))) {
      double least = at == 0 ? 0 : kInfinity;
      for (int way = 0; at > 0 && way < length(ways[at - 1]); ++way) {
        const Placing& before = ways[at - 1][way];
        const double cost =
            before.cost +
            (can_follow(route[at - 1], before, route[at], placing, aim) ? 0 : kMisfit);
        if (cost < least) placing.previous = way;
        least = std::min(least, cost);
      }
      placing.cost += least;
    }
  }
  std::vector<Placing> best(route.size());
  if (!route.empty()) best.back() = std::ranges::min(ways.back(), {}, &Placing::cost);
  for (int at = length(route) - 1; at > 0; --at) best[at - 1] = ways[at - 1][best[at].previous];
  return best;
}

}  // namespace waystop
