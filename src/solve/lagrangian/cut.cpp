#include "solve/lagrangian/cut.h"

#include <algorithm>
#include <array>

#include "solve/lagrangian/knapsack.h"
#include "support/numbers.h"
#include "support/parallel.h"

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

void add_tangent(Knapsack& knapsack, double capacity, int units, Floats weight, Line& line) {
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

WAYSTOP_VECTORISED void find_gains(const Reach& reach, const ScenarioTable& table,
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

// In double precision, where the product of two floats is exact.
WAYSTOP_VECTORISED double price_of_demand(const ScenarioTable& table,
                                          const Multipliers& multipliers) {
  const auto wide = [](Floats value, bool upper_half) {
    return __builtin_convertvector(upper_half ? __builtin_shufflevector(value, value, 4, 5, 6, 7)
                                              : __builtin_shufflevector(value, value, 0, 1, 2, 3),
                                   Doubles);
  };
  double total = 0;
  for (int block = 0; block < table.blocks(); ++block) {
    const std::span<const Lanes> demand = table.demand(block);
    const std::span<const Lanes> price = multipliers.values[block];
    Doubles lower{};
    Doubles upper{};
    for (int i = 0; i < length(demand); ++i) {
      lower += wide(price[i].v, false) * wide(demand[i].v, false);
      upper += wide(price[i].v, true) * wide(demand[i].v, true);
    }
    const Doubles both =
        lower * wide(table.weight(block).v, false) + upper * wide(table.weight(block).v, true);
    total += (both[0] + both[1]) + (both[2] + both[3]);
  }
  return total;
}

WAYSTOP_VECTORISED void find_block_subgradient(const Reach& reach, std::span<const Lanes> demand,
                                               std::span<const Lanes> multipliers,
                                               std::span<const int> layout, std::span<Lanes> left,
                                               Lanes& cost) {
  Floats total{};
  Knapsack& knapsack = scratch_knapsack();
  knapsack.load(demand, multipliers);
  std::ranges::copy(demand, left.begin());
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] == 0) continue;
    const auto capacity = static_cast<float>(layout[j] * reach.capacity());
    knapsack.gather(reach.neighbours(j), capacity);
    total -= knapsack.take(capacity, left);
  }
  for (int i = 0; i < length(left); ++i) {
    left[i].v = where(demand[i].v > 0, left[i].v / demand[i].v);
    total += multipliers[i].v * demand[i].v;
  }
  cost.v = total;
}

}  // namespace

double Cut::bound(std::span<const int> layout) const {
  double total = constant;
  for (int j = 0; j < length(layout); ++j) total -= gains[j].of_all(layout[j]);
  return total;
}

void make_cut(const Reach& reach, const ScenarioTable& table, const Multipliers& multipliers,
              std::span<const int> anchors, Cut& cut) {
  // The constant and the gains nearly cancel, so even rounding in double precision can show.
  cut.constant = price_of_demand(table, multipliers) * (1 - 1e-13);
  cut.gains.resize(reach.sites());
  const int tasks = (reach.sites() + kSitesPerTask - 1) / kSitesPerTask;
  parallel_for(tasks, 20.0 * kSitesPerTask * table.blocks() * table.customers(), [&](int task) {
    const int first = task * kSitesPerTask;
    const int count = std::min(kSitesPerTask, reach.sites() - first);
    find_gains(reach, table, multipliers, anchors, first,
               std::span(cut.gains).subspan(first, count));
  });
}

void find_subgradient(const Reach& reach, const ScenarioTable& table,
                      const Multipliers& multipliers, std::span<const int> layout,
                      Subgradient& subgradient) {
  parallel_for(table.blocks(), 50.0 * table.customers(), [&](int block) {
    find_block_subgradient(reach, table.demand(block), multipliers.values[block], layout,
                           subgradient.shortfall[block], subgradient.cost[block]);
  });
}

}  // namespace waystop
