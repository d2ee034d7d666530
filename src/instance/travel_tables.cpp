#include "instance/travel_tables.h"

#include <map>
#include <tuple>

#include "platform/parallel.h"
#include "support/numbers.h"
#include "support/tiles.h"

namespace waystop {

namespace {

std::vector<Span> runs_of(const std::vector<char>& open) {
  const int periods = length(open);
  std::vector<Span> runs(periods, {periods, periods});
  for (int first = 0, end = 0, done = 0; first < periods; first = ++end) {
    while (end < periods && open[end] != 0) ++end;
    for (; end > first && done < end; ++done) runs[done] = {first, end};
  }
  return runs;
}

}  // namespace

TravelTables::TravelTables(const Instance& instance)
    : instance_(instance),
      from_(home(length(instance.types)), home(length(instance.types))),
      neighbours_(sites()),
      period_worth_(instance.service_costs.capacity *
                    std::ranges::max(instance.service_costs.unmet)) {
  for (int t = 0; t < instance.periods(); ++t) {
    starts_.push_back(instance.travel.starts(t));
    ends_.push_back(instance.travel.ends(t));
    if (t == instance.travel.shift_start(t)) shifts_.push_back({t, instance.travel.shift_end(t)});
  }
  add_hours();
  std::vector<double> dearest(sites());
  parallel_for(sites(), 10.0 * sites(), [&](int j) { dearest[j] = add_drives(j); });
  dearest_visit_ = std::ranges::max(dearest);
  add_drives_back();
  parallel_for(sites(), 10.0 * sites(), [&](int j) { neighbours_[j] = nearest_to(j); });
}

void TravelTables::add_drives_back() {
  const int places = from_.rows();
  bool is_symmetric = true;
  for_each_by_tiles(places, places, [&](int j, int k) {
    is_symmetric = is_symmetric && (k <= j || from_[j][k] == from_[k][j]);
  });
  if (is_symmetric) return;
  to_ = Matrix<Drive>(places, places);
  for_each_by_tiles(places, places, [&](int j, int k) { to_[j][k] = from_[k][j]; });
}

void TravelTables::add_hours() {
  std::map<std::vector<char>, int> known;
  std::vector<char> open(instance_.periods());
  for (int place = 0; place < from_.rows(); ++place) {
    for (int t = 0; t < length(open); ++t) {
      const bool is_open = place < sites() ? instance_.domain.upper[t][place] > 0
                                           : instance_.is_on_duty(place - sites(), t);
      open[t] = is_open ? 1 : 0;
    }
    const auto [entry, is_new] = known.try_emplace(open, length(runs_));
    if (is_new) runs_.push_back(runs_of(open));
    hours_.push_back(entry->second);
  }
}

double TravelTables::add_drives(int site) {
  double dearest = 0;
  const auto add = [&](int from, int to, Drive drive) {
    from_[from][to] = drive;
    if (drive.time < kInfinity) dearest = std::max(dearest, 2 * drive.cost + instance_.fees[site]);
  };
  for (int k = 0; k < sites(); ++k)
    add(site, k, {instance_.travel.time(site, k), instance_.travel.cost(site, k)});
  for (int type = 0; type < length(instance_.types); ++type) {
    const Travel& travel = instance_.travel_of(type);
    const std::optional<int> depot = travel.depot();
    add(home(type), site, {depot ? travel.time(*depot, site) : 0, travel.start_cost(site)});
    add(site, home(type), {depot ? travel.time(site, *depot) : 0, travel.end_cost(site)});
  }
  return dearest;
}

// Where drives tie, as when they are free, the nearer site is the cheaper for this one's customers.
std::vector<int> TravelTables::nearest_to(int site) const {
  const Matrix<double>& access = instance_.service_costs.access;
  const auto local = std::ranges::min_element(access[site]) - access[site].begin();
  const auto way_to = [&](int k) {
    return std::tuple(k != site, from(site)[k].time + to(site)[k].time,
                      from(site)[k].cost + to(site)[k].cost);
  };
  std::vector<int> nearest = counting(0, sites());
  const int count = std::min(sites(), kNeighbours);
  std::ranges::partial_sort(nearest, nearest.begin() + count, [&](int j, int k) {
    return way_to(j) != way_to(k) ? way_to(j) < way_to(k)
                                  : std::pair(access[j][local], j) < std::pair(access[k][local], k);
  });
  nearest.resize(count);
  nearest.shrink_to_fit();
  return nearest;
}

}  // namespace waystop
