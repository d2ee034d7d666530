#include "bounds/tours/best_tours.h"

#include <cmath>

#include "model/limits.h"
#include "platform/parallel.h"
#include "support/simd.h"

namespace waystop::rounds {
namespace {

static_assert(kMaxPlaces <= std::numeric_limits<std::uint16_t>::max());

float rounded_up(double value) {
  constexpr double kLargest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value + std::abs(value) * 0x1p-22, -kLargest, kLargest));
}

/// Of `left[k] + right[k]`. Both may be read a little past `count`.
WAYSTOP_INLINED double highest_sum(const double* left, const double* right, int count) {
  Doubles best = splat(-kInfinity);
  for (int k = 0; k < count; k += kWideLanes)
    best = lane_max(best, load<Doubles>(left + k) + load<Doubles>(right + k));
  return std::max(std::max(best[0], best[1]), std::max(best[2], best[3]));
}

/// The best few of the drives into a site, or out of one.
class BestFew {
 public:
  struct Entry {
    double value;
    int head;
    int tail;
  };

  void offer(const Entry& entry) {
    if (entry.value <= floor_) return;
    entries.insert(std::ranges::upper_bound(entries, entry.value, std::greater(), &Entry::value),
                   entry);
    if (length(entries) <= tuning::kDrivesForASite) return;
    floor_ = entries.back().value;
    entries.pop_back();
  }

  std::vector<Entry> entries;

 private:
  double floor_ = -kInfinity;
};

}  // namespace

double BestTours::bytes(int sites, int ticks) {
  return sites * (2.0 * sites * sizeof(Link) + 6.0 * (ticks + 2 * kBlock) * sizeof(double));
}

// A route leaves a set as often as it enters it, so backwards it may be rewarded for leaving.
BestTours::BestTours(const TravelTables& tables, const Slots& slots, const Ticks& ticks,
                     const EntryCuts& cuts, std::span<const Multiplier> prices, double money_price,
                     const Stop& stop)
    : tables_(tables),
      slots_(slots),
      ticks_(ticks),
      prices_(prices),
      money_price_(money_price),
      stop_(stop),
      forward_(tables.sites()),
      backward_(tables.sites()),
      first_rewards_(tables.sites()) {
  const double effort = 400 + 20.0 * tables.sites() + 2 * ticks.most();
  parallel_for(tables.sites(), effort, [&](int j) {
    stop.check();
    std::vector<double> rewards(tables.sites() + 1);
    cuts.rewards_into(j, rewards);
    first_rewards_[j] = rewards.back();
    forward_[j] = links_into(j, tables.to(j), rewards);
    backward_[j] = links_into(j, tables.from(j), rewards);
  });
  work_ = tables.sites() * effort;
}

std::vector<BestTours::Link> BestTours::links_into(int site, std::span<const Drive> drives,
                                                   std::span<const double> rewards) const {
  const auto has_route = [&](int tail) { return tail != site && drives[tail].time < kInfinity; };
  std::vector<int> places(ticks_.most() + 2);
  for (int i = 0; i < tables_.sites(); ++i) {
    if (has_route(i)) ++places[ticks_.of(drives[i].time) + 1];
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::vector<Link> links(places.back());
  for (int i = 0; i < tables_.sites(); ++i) {
    if (!has_route(i)) continue;
    const int lag = ticks_.of(drives[i].time);
    links[places[lag]++] = {static_cast<std::uint16_t>(i), static_cast<std::uint16_t>(lag),
                            rounded_up(rewards[i] - money_price_ * drives[i].cost)};
  }
  return links;
}

double BestTours::stay(const Course& course, int site, int period,
                       std::span<const double> ready) const {
  const Stays& stays = slots_.stays(site);
  const Span lengths = course.lengths(stays, site, period);
  double best = -kInfinity;
  for (int periods = lengths.first; periods < lengths.end; ++periods) {
    best = std::max(best, ready[period + 1 - periods] + prices_[stays.kind(periods)].price -
                              money_price_ * periods * stays.period_cost);
  }
  return best;
}

// Drives that start before a block are taken for all its ticks at once, and the others one by one.
BestTours::Values BestTours::sweep(const Course& course, const Links& links, double& work) const {
  Values done(tables_.sites(), course.ticks() + 2 * kBlock + 1, -kInfinity);
  Matrix<double> ready(tables_.sites(), course.periods(), -kInfinity);
  std::vector<std::array<WideLanes, kBlock / kWideLanes>> arrivals(tables_.sites());
  const auto arrive_from_afar = [&](int j, int start) {
    Doubles early = splat(-kInfinity);
    Doubles late = early;
    for (const Link link : links[j]) {
      if (link.ticks >= start + kBlock) break;
      const double* left = &done[link.tail][kBlock + start - link.ticks];
      early = lane_max(early, load<Doubles>(left) + 1.0 * link.gain);
      late = lane_max(late, load<Doubles>(left + kWideLanes) + 1.0 * link.gain);
    }
    arrivals[j] = {WideLanes{early}, WideLanes{late}};
  };
  const auto arrive = [&](int j, int tick) {
    const int into = tick % kBlock;
    double best = arrivals[j][into / kWideLanes].v[into % kWideLanes];
    int near = 0;
    for (const Link link : links[j]) {
      if (link.ticks >= into) break;
      best = std::max(best, done[link.tail][kBlock + tick - link.ticks] + link.gain);
      ++near;
    }
    work += 10 + 2 * near + 2 * slots_.stays(j).lengths.size();
    if (tick >= course.out[j].ticks)
      best = std::max(best, first_rewards_[j] - money_price_ * course.out[j].cost);
    return course.returns[j] != 0 ? std::max(best, done[j][kBlock + tick]) : best;
  };
  for (int tick = 0; tick < course.ticks(); ++tick) {
    for (int j = 0; j < tables_.sites() && tick % kBlock == 0; ++j) {
      stop_.check();
      vectorised([&] { arrive_from_afar(j, tick); });
      work += 40 + 2.0 * length(links[j]);
    }
    const int period = course.period_at[tick];
    for (int j = 0; j < tables_.sites(); ++j) {
      double& value = done[j][kBlock + tick + 1] = done[j][kBlock + tick];
      if (period == Course::kClosed || course.room[j][period] == 0) continue;
      ready[j][period] = arrive(j, tick);
      value = std::max(value + money_price_ * slots_.stays(j).wait_gain,
                       stay(course, j, period, ready[j]));
    }
  }
  return done;
}

Shortlist BestTours::shortlist(const Course& course, const DriveFlows* used) const {
  const int end = course.ticks();
  Values before;
  // [site][kBlock + tick]: the most earned from then on, by a route that starts by serving there.
  Values after;
  std::array<double, 2> works{};
  parallel_for(2, 20.0 * end * tables_.sites(), [&](int side) {
    double work = 0;
    (side == 0 ? before : after) =
        side == 0 ? sweep(course, forward_, work) : sweep(course.mirrored(), backward_, work);
    works.at(side) = work;
  });
  Shortlist list{.most = -kInfinity, .work = sum(works)};
  for (int j = 0; j < tables_.sites(); ++j) {
    std::ranges::reverse(after[j]);
    const auto [out, back] = std::tie(course.out[j], course.back[j]);
    if (back.ticks <= end)
      list.most =
          std::max(list.most, before[j][kBlock + end - back.ticks] - money_price_ * back.cost);
    list.through.push_back(out.ticks <= end ? after[j][kBlock + out.ticks] - money_price_ * out.cost
                                            : -kInfinity);
    const auto unreached = [&](const Values& values) {
      return static_cast<int>(std::ranges::count(values[j], -kInfinity)) - 2 * kBlock;
    };
    // Before the first, no stay can have ended. From the second on, none can start.
    list.ticks.push_back({unreached(before), end + 1 - unreached(after)});
  }
  add_drives(course, before, after, list);
  add_usual_drives(used, list);
  for (int j = 0; j < tables_.sites(); ++j) {
    const int longest = slots_.stays(j).lengths.end + end - course.periods();
    list.ticks[j] =
        Span{list.ticks[j].first - longest, list.ticks[j].end + longest}.within({0, end});
  }
  return list;
}

void BestTours::add_drives(const Course& course, const Values& before, const Values& after,
                           Shortlist& list) const {
  std::vector<BestFew> few(2 * tables_.sites());
  const auto rate_links_into = [&](int j) {
    for (const Link link : forward_[j]) {
      const int first = list.ticks[link.tail].first;
      const int count = std::min(list.ticks[j].end, course.ticks()) - link.ticks - first;
      if (count <= 0) continue;
      const double value = link.gain - first_rewards_[j] +
                           highest_sum(&before[link.tail][kBlock + first],
                                       &after[j][kBlock + first + link.ticks], count);
      list.through[j] = std::max(list.through[j], value);
      few[j].offer({value, j, link.tail});
      few[tables_.sites() + link.tail].offer({value, j, link.tail});
      list.work += 8 + 0.2 * count;
    }
  };
  for (int j = 0; j < tables_.sites(); ++j) {
    stop_.check();
    vectorised([&] { rate_links_into(j); });
  }
  for (const BestFew& some : few) {
    for (const auto [value, head, tail] : some.entries) add_drive(tail, head, list);
  }
}

void BestTours::add_drive(int tail, int head, Shortlist& list) const {
  if (tail == head || tail == tables_.sites()) return;
  const auto [time, cost] = tables_.from(tail)[head];
  if (time < kInfinity) list.drives.push_back({head, tail, ticks_.of(time), cost});
}

// While one place is overpriced, the best route by any drive heads there. Alone, those would crowd
// out the short drives, whose prices would then go astray unseen.
void BestTours::add_usual_drives(const DriveFlows* used, Shortlist& list) const {
  for (int j = 0; j < tables_.sites(); ++j) {
    const std::span<const int> near = tables_.neighbours(j);
    for (const int i : near.first(std::min(length(near), 1 + tuning::kNearDrives))) {
      add_drive(i, j, list);
      add_drive(j, i, list);
    }
    if (used == nullptr) continue;
    for (const DriveFlows::Arc& arc : used->into(j)) {
      if (arc.mean_flow > tuning::kUsedFlow) add_drive(arc.tail, j, list);
    }
  }
  const auto ends = [](const Shortlist::Drive& drive) { return std::pair(drive.head, drive.tail); };
  std::ranges::sort(list.drives, {}, ends);
  list.drives.erase(std::unique(list.drives.begin(), list.drives.end(),
                                [&](const auto& a, const auto& b) { return ends(a) == ends(b); }),
                    list.drives.end());
}

}  // namespace waystop::rounds
