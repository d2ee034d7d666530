#include "bounds/branch_and_price/dual/cut.h"

#include <algorithm>
#include <array>

#include "bounds/branch_and_price/dual/knapsack.h"
#include "bounds/branch_and_price/dual/top_profits.h"
#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kFloatRounding = 0x1p-24;
constexpr int kSitesPerTask = 32;

/// The bound `offset + slope * k` on what k units earn at a site.
struct Line {
  double offset = 0;
  double slope = 0;

  [[nodiscard]] double at(int units) const { return offset + slope * units; }
};

/// The lines that are tight at the anchor, and at one unit fewer.
struct Tangents {
  Line at;
  Line before;
};

Knapsack& scratch_knapsack() {
  thread_local Knapsack knapsack;
  return knapsack;
}

WAYSTOP_INLINED void add_tangent(Knapsack& knapsack, double capacity, int units, Floats weight,
                                 Line& line) {
  const Floats threshold = knapsack.threshold(static_cast<float>(units * capacity));
  const double surplus = lane_sum(weight * knapsack.surplus(threshold));
  const double slope = capacity * lane_sum(weight * threshold);
  // Every term is positive, so each rounding is a share of the total. One for each term summed,
  // and a few for the profit, the products and the lanes.
  line.offset += surplus + (knapsack.count() + 12) * kFloatRounding * (surplus + slope * units);
  line.slope += slope * (1 + 6 * kFloatRounding);
}

SiteGain gain_from(const Tangents& lines, int anchor, int useful) {
  SiteGain gain{lines.at.at(1), 0, 0, lines.at.slope, anchor, useful};
  if (anchor == 1) return gain;
  // Raising a unit's gain keeps the bound true, and the flow needs gains that never rise.
  gain.at = std::max(lines.at.at(anchor) - lines.before.at(anchor - 1), gain.after);
  gain.before = std::max(lines.before.slope, gain.at);
  gain.first = std::max(lines.before.at(1), anchor == 2 ? gain.at : gain.before);
  return gain;
}

WAYSTOP_INLINED void find_gains(const SiteReach& reach, const ScenarioTable& table,
                                const Multipliers& multipliers, std::span<const int> anchors,
                                int first, std::span<SiteGain> gains) {
  Knapsack& knapsack = scratch_knapsack();
  std::array<Tangents, kSitesPerTask> lines{};
  const auto anchor_of = [&](int at) {
    return std::min(anchors[first + at], table.useful_units());
  };
  for (int block = 0; block < table.blocks(); ++block) {
    knapsack.load(table.demand(block), multipliers.values[block]);
    const Floats weight = table.weight(block).v;
    for (int at = 0; at < length(gains); ++at) {
      const int anchor = anchor_of(at);
      if (anchor == 0) continue;
      knapsack.gather(reach.neighbours(first + at), static_cast<float>(anchor * reach.capacity()));
      add_tangent(knapsack, reach.capacity(), anchor, weight, lines[at].at);
      if (anchor > 1) add_tangent(knapsack, reach.capacity(), anchor - 1, weight, lines[at].before);
    }
  }
  for (int at = 0; at < length(gains); ++at) {
    gains[at] = gain_from(lines[at], std::max(anchor_of(at), 1), table.useful_units());
  }
}

/// The tangent at `units` to the sum of a site's best profits, which `top` lists far enough.
Line tangent_to(std::span<const double> top, double capacity, int units) {
  const auto whole = static_cast<int>(units * capacity);
  double surplus = 0;
  for (int rank = 0; rank < whole; ++rank) surplus += top[rank] - top[whole];
  return {surplus * (1 + kTopProfitError), capacity * top[whole] * (1 + kTopProfitError)};
}

// Few sites ever hold a second unit, so only those get the longer lists that it needs.
void find_sparse_gains(const SiteReach& reach, const ScenarioTable& table,
                       const Multipliers& multipliers, std::span<const int> anchors,
                       std::span<SiteGain> gains) {
  thread_local Matrix<double> top;
  thread_local Matrix<double> longer;
  thread_local std::vector<int> crowded;
  const double capacity = reach.capacity();
  const int useful = table.useful_units();
  thread_local std::vector<int> open;
  open.clear();
  crowded.clear();
  int most = 1;
  for (int j = 0; j < length(gains); ++j) {
    gains[j] = gain_from({}, 1, useful);
    if (anchors[j] > 0) open.push_back(j);
    if (std::min(anchors[j], useful) > 1) crowded.push_back(j);
    most = std::max(most, std::min(anchors[j], useful));
  }
  const bool few = !open.empty() && length(open) <= tuning::kFewOpenSites * length(gains);
  mean_top_profits(reach, table, multipliers, std::span(open).first(few ? open.size() : 0),
                   static_cast<int>(capacity) + 1, top);
  for (int at = 0; at < length(open); ++at) {
    gains[open[at]] = gain_from({tangent_to(top[few ? at : open[at]], capacity, 1)}, 1, useful);
  }
  if (crowded.empty()) return;
  mean_top_profits(reach, table, multipliers, crowded, static_cast<int>(most * capacity) + 1,
                   longer);
  for (int at = 0; at < length(crowded); ++at) {
    const int anchor = std::min(anchors[crowded[at]], useful);
    gains[crowded[at]] = gain_from(
        {tangent_to(longer[at], capacity, anchor), tangent_to(longer[at], capacity, anchor - 1)},
        anchor, useful);
  }
}

// In double precision, where the product of two floats is exact.
WAYSTOP_INLINED double price_of_demand(const ScenarioTable& table, const Multipliers& multipliers) {
  double total = 0;
  for (int block = 0; block < table.blocks(); ++block) {
    const std::span<const Lanes> demand = table.demand(block);
    const std::span<const Lanes> price = multipliers.values[block];
    Doubles lower{};
    Doubles upper{};
    for (int i = 0; i < length(demand); ++i) {
      lower += widened(price[i].v, false) * widened(demand[i].v, false);
      upper += widened(price[i].v, true) * widened(demand[i].v, true);
    }
    const Doubles both = lower * widened(table.weight(block).v, false) +
                         upper * widened(table.weight(block).v, true);
    total += (both[0] + both[1]) + (both[2] + both[3]);
  }
  return total;
}

WAYSTOP_INLINED void take_knapsacks(const SiteReach& reach, std::span<const Lanes> demand,
                                    std::span<const Lanes> multipliers, std::span<const int> layout,
                                    std::span<Lanes> left, Lanes& cost) {
  Knapsack& knapsack = scratch_knapsack();
  knapsack.load(demand, multipliers);
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] == 0) continue;
    const auto capacity = static_cast<float>(layout[j] * reach.capacity());
    knapsack.gather(reach.neighbours(j), capacity);
    cost.v -= knapsack.take(capacity, left);
  }
}

/// Turns the demand left into shares, and adds the price of all demand to the cost.
WAYSTOP_INLINED void finish_subgradient(const ScenarioTable& table, const Multipliers& multipliers,
                                        Subgradient& subgradient) {
  for (int block = 0; block < table.blocks(); ++block) {
    const std::span<const Lanes> demand = table.demand(block);
    const std::span<Lanes> left = subgradient.shortfall[block];
    Floats total = subgradient.cost[block].v;
    for (int row = 0; row < length(demand); ++row) {
      left[row].v = where(demand[row].v > 0, left[row].v / demand[row].v);
      total += multipliers.values[block][row].v * demand[row].v;
    }
    subgradient.cost[block].v = total;
  }
}

}  // namespace

double Cut::bound(std::span<const int> layout) const {
  double total = constant;
  for (int j = 0; j < length(layout); ++j) total -= gains[j].of_all(layout[j]);
  return total;
}

Matrix<SiteGain> gains_of(std::span<const Cut> cuts) {
  Matrix<SiteGain> gains(length(cuts), length(cuts.front().gains));
  for (int t = 0; t < length(cuts); ++t) std::ranges::copy(cuts[t].gains, gains[t].begin());
  return gains;
}

void make_cut(const SiteReach& reach, const ScenarioTable& table, const Multipliers& multipliers,
              std::span<const int> anchors, Cut& cut) {
  // The constant and the gains nearly cancel, so even rounding in double precision can show.
  cut.constant = vectorised([&] { return price_of_demand(table, multipliers); }) * (1 - 1e-13);
  cut.gains.resize(reach.sites());
  if (table.shape()->sparse())
    return find_sparse_gains(reach, table, multipliers, anchors, cut.gains);
  const int tasks = (reach.sites() + kSitesPerTask - 1) / kSitesPerTask;
  parallel_for(tasks, 20.0 * kSitesPerTask * table.blocks() * table.rows(), [&](int task) {
    const int first = task * kSitesPerTask;
    const int count = std::min(kSitesPerTask, reach.sites() - first);
    vectorised([&] {
      find_gains(reach, table, multipliers, anchors, first,
                 std::span(cut.gains).subspan(first, count));
    });
  });
}

void find_subgradient(const SiteReach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> layout,
                      Subgradient& subgradient) {
  subgradient.shortfall = table.shape()->demand;
  std::ranges::fill(subgradient.cost, Lanes{});
  if (table.shape()->sparse()) {
    take_top_profits(reach, table, multipliers, layout, subgradient.shortfall, subgradient.cost);
  } else {
    parallel_for(table.blocks(), 50.0 * table.rows(), [&](int block) {
      vectorised([&] {
        take_knapsacks(reach, table.demand(block), multipliers.values[block], layout,
                       subgradient.shortfall[block], subgradient.cost[block]);
      });
    });
  }
  vectorised([&] { finish_subgradient(table, multipliers, subgradient); });
}

}  // namespace waystop
