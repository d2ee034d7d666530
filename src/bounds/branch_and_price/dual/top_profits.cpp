#include "bounds/branch_and_price/dual/top_profits.h"

#include "support/numbers.h"

namespace waystop {
namespace {

/// One scenario's visits, each with its price, and the costs of serving them from some sites.
struct ScenarioVisits {
  std::span<const TableShape::Arrival> list;
  const Lanes* prices;
  int lane;
  const Matrix<Lanes>& costs;  ///< [group of sites][customer].
};

ScenarioVisits visits_of(int scenario, const Multipliers& multipliers, const Matrix<Lanes>& costs) {
  return {multipliers.shape->visits[scenario], multipliers.values[scenario / kLanes].data(),
          scenario % kLanes, costs};
}

template <typename List>
WAYSTOP_INLINED void rank_visits(const ScenarioVisits& visits, int group, List& top) {
  const Lanes* costs = visits.costs[group].data();
  for (const auto& [customer, row] : visits.list) {
    insert_in_order(top, visits.prices[row].v[visits.lane] - costs[customer].v);
  }
}

/// `SiteReach::costs_by_customer`, for these sites only.
const Matrix<Lanes>& gathered_costs(const SiteReach& reach, std::span<const int> sites) {
  const Matrix<Lanes>& all = reach.costs_by_customer();
  if (sites.empty()) return all;
  thread_local Matrix<Lanes> costs;
  const int groups = (length(sites) + kLanes - 1) / kLanes;
  if (costs.rows() < groups || costs.columns() != all.columns())
    costs = Matrix<Lanes>(groups, all.columns());
  for (int at = 0; at < length(sites); ++at) {
    const std::span<const Lanes> from = all[sites[at] / kLanes];
    const std::span<Lanes> to = costs[at / kLanes];
    const int lane = sites[at] % kLanes;
    for (int i = 0; i < length(from); ++i) to[i].v[at % kLanes] = from[i].v[lane];
  }
  return costs;
}

/// `room` is zero in the lanes that hold no site.
template <typename List>
WAYSTOP_INLINED float take_visits(const ScenarioVisits& visits, int group, Floats room, List top,
                                  Lanes* left) {
  rank_visits(visits, group, top);
  Floats level = top[0].v;  // Of the first visit that does not fit whole.
  for (int rank = 1; rank < length(top); ++rank)
    level = room >= static_cast<float>(rank) ? top[rank].v : level;
  for (const Lanes& profit : top) room -= where(profit.v > level, splat(1.0F));
  room = where(level > 0, room);
  Floats earned{};
  for (const auto& [customer, row] : visits.list) {
    const Floats profit = visits.prices[row].v[visits.lane] - visits.costs[group][customer].v;
    const Floats part = where(profit == level, lane_min(splat(1.0F), room));
    const Floats taken = part + where(profit > level, splat(1.0F));
    room -= part;
    earned += taken * lane_max(profit, Floats{});
    left[row].v[visits.lane] -= lane_sum(taken);
  }
  return lane_sum(earned);
}

WAYSTOP_INLINED void find_means(const SiteReach& reach, const ScenarioTable& table,
                                const Multipliers& multipliers, std::span<const int> sites,
                                int ranks, Matrix<double>& means) {
  const Matrix<Lanes>& costs = gathered_costs(reach, sites);
  const int groups = ((sites.empty() ? reach.sites() : length(sites)) + kLanes - 1) / kLanes;
  thread_local std::vector<Lanes> block_sums;
  thread_local std::vector<std::array<WideLanes, 2>> sums;
  block_sums.assign(groups * ranks, {});
  sums.assign(block_sums.size(), {});
  with_top_list<Lanes>(ranks,
                       [&, partial = block_sums.data(), total = sums.data()](const auto& zeros) {
                         for (int s = 0; s < table.scenarios(); ++s) {
                           const ScenarioVisits visits = visits_of(s, multipliers, costs);
                           const float weight = table.weight(s / kLanes).v[s % kLanes];
                           for (int group = 0; group < groups; ++group) {
                             auto top = zeros;
                             rank_visits(visits, group, top);
                             for (int rank = 0; rank < length(top); ++rank)
                               partial[group * ranks + rank].v += weight * top[rank].v;
                           }
                           if ((s + 1) % kLanes != 0 && s + 1 < table.scenarios()) continue;
                           for (int at = 0; at < groups * ranks; ++at) {
                             for (const int half : {0, 1})
                               total[at][half].v += widened(partial[at].v, half == 1);
                             partial[at] = {};
                           }
                         }
                       });
  if (means.rows() < groups * kLanes || means.columns() != ranks)
    means = Matrix<double>(groups * kLanes, ranks);
  for (int at = 0; at < groups * kLanes; ++at) {
    for (int rank = 0; rank < ranks; ++rank) {
      means[at][rank] =
          sums[at / kLanes * ranks + rank][at % kLanes / kWideLanes].v[at % kWideLanes];
    }
  }
}

WAYSTOP_INLINED void take_all_visits(const SiteReach& reach, const ScenarioTable& table,
                                     const Multipliers& multipliers, std::span<const int> layout,
                                     Matrix<Lanes>& left, std::span<Lanes> cost) {
  thread_local std::vector<int> sites;
  sites.clear();
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] > 0) sites.push_back(j);
  }
  const Matrix<Lanes>& costs = gathered_costs(reach, sites);
  for (int first = 0; first < length(sites); first += kLanes) {
    Floats room{};
    int ranks = 0;
    for (int at = first; at < std::min(first + kLanes, length(sites)); ++at) {
      room[at - first] =
          static_cast<float>(std::min(layout[sites[at]], table.useful_units()) * reach.capacity());
      ranks = std::max(ranks, static_cast<int>(room[at - first]) + 1);
    }
    with_top_list<Lanes>(ranks, [&](const auto& zeros) {
      for (int s = 0; s < table.scenarios(); ++s) {
        cost[s / kLanes].v[s % kLanes] -= take_visits(
            visits_of(s, multipliers, costs), first / kLanes, room, zeros, left[s / kLanes].data());
      }
    });
  }
}

}  // namespace

void mean_top_profits(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> sites, int ranks,
                      Matrix<double>& means) {
  vectorised([&] { find_means(reach, table, multipliers, sites, ranks, means); });
}

void take_top_profits(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> layout,
                      Matrix<Lanes>& left, std::span<Lanes> cost) {
  vectorised([&] { take_all_visits(reach, table, multipliers, layout, left, cost); });
}

}  // namespace waystop
