#include "instance/travel_tables.h"

#include <map>
#include <tuple>

#include "support/numbers.h"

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
      to_(from_),
      period_worth_(instance.service_costs.capacity *
                    std::ranges::max(instance.service_costs.unmet)) {
  for (int t = 0; t < instance.periods(); ++t) {
    starts_.push_back(instance.travel.starts(t));
    ends_.push_back(instance.travel.ends(t));
    if (t == instance.travel.shift_start(t)) shifts_.push_back({t, instance.travel.shift_end(t)});
  }
  add_hours();
  for (int j = 0; j < sites(); ++j) add_drives(j);
  for (int j = 0; j < sites(); ++j) neighbours_.push_back(nearest_to(j));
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

void TravelTables::add_drives(int site) {
  const auto add = [&](int from, int to, Drive drive) {
    from_[from][to] = to_[to][from] = drive;
    if (drive.time < kInfinity)
      dearest_visit_ = std::max(dearest_visit_, 2 * drive.cost + instance_.fees[site]);
  };
  for (int k = 0; k < sites(); ++k)
    add(site, k, {instance_.travel.time(site, k), instance_.travel.cost(site, k)});
  for (int type = 0; type < length(instance_.types); ++type) {
    const Travel& travel = instance_.travel_of(type);
    const std::optional<int> depot = travel.depot();
    add(home(type), site, {depot ? travel.time(*depot, site) : 0, travel.start_cost(site)});
    add(site, home(type), {depot ? travel.time(site, *depot) : 0, travel.end_cost(site)});
  }
}

// Where drives tie, as when they are free, the nearer site is the cheaper for this one's customers.
std::vector<int> TravelTables::nearest_to(int site) const {
  const Matrix<double>& access = instance_.service_costs.access;
  const auto local = std::ranges::min_element(access[site]) - access[site].begin();
  std::vector<std::tuple<bool, double, double, double, int>> ranked;
  for (int k = 0; k < sites(); ++k) {
    ranked.emplace_back(k != site, from_[site][k].time + to_[site][k].time,
                        from_[site][k].cost + to_[site][k].cost, access[k][local], k);
  }
  std::vector<int> nearest(std::min(sites(), kNeighbours));
  std::ranges::partial_sort(ranked, ranked.begin() + length(nearest));
  for (int at = 0; at < length(nearest); ++at) nearest[at] = std::get<int>(ranked[at]);
  return nearest;
}

}  // namespace waystop
