#include "instance/travel_tables.h"

#include <tuple>

#include "support/numbers.h"

namespace waystop {

TravelTables::TravelTables(const Instance& instance)
    : instance_(instance),
      clock_(instance.periods()),
      from_(home() + 1, home() + 1),
      to_(home() + 1, home() + 1),
      open_for_(instance.sites(), instance.periods() + 1),
      period_worth_(instance.service_costs.capacity *
                    std::ranges::max(instance.service_costs.unmet)) {
  const std::span<const double> closed = instance.travel.closed_time();
  for (int t = 1; t < instance.periods(); ++t)
    clock_[t] = clock_[t - 1] + 1 + (closed.empty() ? 0 : closed[t - 1]);
  for (int t = 0; t < instance.periods(); t = shifts_.back().end)
    shifts_.push_back({t, instance.travel.shift_end(t)});
  for (int j = 0; j < instance.sites(); ++j) {
    add_drives(j);
    for (int t = instance.periods() - 1; t >= 0; --t)
      open_for_[j][t] = instance.domain.upper[t][j] > 0 ? open_for_[j][t + 1] + 1 : 0;
  }
  for (int j = 0; j < instance.sites(); ++j) neighbours_.push_back(nearest_to(j));
}

void TravelTables::add_drives(int site) {
  const Travel& travel = instance_.travel;
  const auto add = [&](int from, int to, Drive drive) {
    from_[from][to] = to_[to][from] = drive;
    if (drive.time < kInfinity)
      dearest_visit_ = std::max(dearest_visit_, 2 * drive.cost + instance_.fees[site]);
  };
  for (int k = 0; k < home(); ++k) add(site, k, {travel.time(site, k), travel.cost(site, k)});
  // The least time to spare that `Travel` accepts allows the same periods as the drive's own time.
  Drive out{kInfinity, travel.start_cost(site)};
  Drive back{kInfinity, travel.end_cost(site)};
  for (const auto [first, end] : shifts_) {
    for (int t = first; t < end; ++t) {
      if (travel.can_start(t, site)) out.time = std::min(out.time, starts(t) - starts(first));
      if (travel.can_end(t, site)) back.time = std::min(back.time, starts(end - 1) - starts(t));
    }
  }
  add(home(), site, out);
  add(site, home(), back);
}

// Where drives tie, as when they are free, the nearer site is the cheaper for this one's customers.
std::vector<int> TravelTables::nearest_to(int site) const {
  const Matrix<double>& access = instance_.service_costs.access;
  const auto local = std::ranges::min_element(access[site]) - access[site].begin();
  std::vector<std::tuple<bool, double, double, double, int>> ranked;
  for (int k = 0; k < home(); ++k) {
    ranked.emplace_back(k != site, from_[site][k].time + to_[site][k].time,
                        from_[site][k].cost + to_[site][k].cost, access[k][local], k);
  }
  std::vector<int> nearest(std::min(home(), kNeighbours));
  std::ranges::partial_sort(ranked, ranked.begin() + length(nearest));
  for (int at = 0; at < length(nearest); ++at) nearest[at] = std::get<int>(ranked[at]);
  return nearest;
}

}  // namespace waystop
