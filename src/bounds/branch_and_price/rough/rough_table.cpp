#include "bounds/branch_and_price/rough/rough_table.h"

#include <cmath>

#include "bounds/branch_and_price/dual/top_list.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr int kScenariosInBlock = 2 * kLanes;
/// Every step reads all of the costs, which pays only while they fit in a cache.
constexpr double kMostBytes = 8e6;
constexpr int kLargest = std::numeric_limits<short>::max();

void set(RoughTable::Line& line, int lane, float value) { line[lane % 2].v[lane / 2] = value; }
float at(const RoughTable::Line& line, int lane) { return line[lane % 2].v[lane / 2]; }

WAYSTOP_INLINED Floats half_of(Shorts both, int half) {
  const auto bits = __builtin_bit_cast(Mask, both);
  return __builtin_convertvector(half == 0 ? bits & 0xFFFF : bits >> 16, Floats);
}

WAYSTOP_INLINED Floats weighed(const RoughTable::Line& weights, Shorts values) {
  return weights[0].v * half_of(values, 0) + weights[1].v * half_of(values, 1);
}

double dearest_unmet(const SiteReach& reach) {
  float most = 0;
  for (int i = 0; i < reach.customers(); ++i) most = std::max(most, reach.unmet(i));
  return most;
}

}  // namespace

bool RoughTable::suits(const SiteReach& reach, const ScenarioTable& table) {
  double visits = 0;
  for (const auto& listed : table.shape()->visits) visits += length(listed);
  const double bytes = visits * reach.sites() * sizeof(short);
  return visits > 0 && bytes <= kMostBytes && reach.capacity() == std::floor(reach.capacity()) &&
         reach.capacity() > 0 && dearest_unmet(reach) > 0;
}

// The quantum leaves room for the sum of a full unit's profits.
RoughTable::RoughTable(const SiteReach& reach, const ScenarioTable& table)
    : table_(table),
      capacity_(static_cast<int>(reach.capacity())),
      quantum_(dearest_unmet(reach) * capacity_ / kLargest) {
  lay_out();
  const int lines = starts_.back();
  floor_.resize(lines);
  ceiling_.resize(lines);
  Matrix<short> by_customer(reach.customers(), reach.sites(), kLargest);
  for (int j = 0; j < reach.sites(); ++j) {
    for (const auto& [i, cost] : reach.neighbours(j))
      by_customer[i][j] = static_cast<short>(cost / quantum_);
  }
  costs_ = Matrix<Lanes16>(reach.sites(), lines, {Shorts{} + short{kLargest}});
  for (const auto& [line, lane, scenario, row] : cells_) {
    const int i = table.shape()->customer(scenario, row);
    set(floor_[line], lane, static_cast<float>(reach.cheapest(i) / quantum_));
    set(ceiling_[line], lane, static_cast<float>(reach.unmet(i) / quantum_));
    for (int j = 0; j < reach.sites(); ++j) costs_[j][line].v[lane] = by_customer[i][j];
  }
  prices_.resize(lines);
  rounded_.resize(lines);
}

// The block that is not full takes the scenarios with the fewest visits.
void RoughTable::lay_out() {
  weights_.resize((table_.scenarios() + kScenariosInBlock - 1) / kScenariosInBlock);
  starts_.assign(blocks() + 1, 0);
  const int spare = blocks() * kScenariosInBlock - table_.scenarios();
  for (int s = 0; s < table_.scenarios(); ++s) {
    const int block = (s + spare) / kScenariosInBlock;
    const int lane = (s + spare) % kScenariosInBlock;
    set(weights_[block], lane, table_.weight(s / kLanes).v[s % kLanes]);
    int line = starts_[block];
    for (const TableShape::Arrival& visit : table_.shape()->visits[s])
      cells_.push_back({line++, lane, s, visit.row});
    starts_[block + 1] = std::max(starts_[block + 1], line);
  }
}

WAYSTOP_INLINED void RoughTable::round_prices() {
  Floats total{};
  for (int block = 0; block < blocks(); ++block) {
    Line sum{};
    for (int line = starts_[block]; line < starts_[block + 1]; ++line) {
      const Mask lower = __builtin_convertvector(prices_[line][0].v, Mask);
      const Mask upper = __builtin_convertvector(prices_[line][1].v, Mask);
      rounded_[line].v = __builtin_bit_cast(Shorts, lower | upper << 16);
      sum[0].v += __builtin_convertvector(lower, Floats);
      sum[1].v += __builtin_convertvector(upper, Floats);
    }
    total += weights_[block][0].v * sum[0].v + weights_[block][1].v * sum[1].v;
  }
  price_of_demand_ = lane_sum(total);
}

// Each visit has a price of its own. One customer's start a quantum apart, so that they seldom tie.
void RoughTable::load(const Multipliers& multipliers) {
  const auto scale = static_cast<float>(1 / quantum_);
  float nudge = 0;
  const Cell* last = &cells_.back();
  for (const Cell& cell : cells_) {
    nudge = cell.row == last->row && cell.scenario == last->scenario ? nudge + 1 : 0;
    set(prices_[cell.line], cell.lane,
        std::max(0.0F, multipliers.at(cell.scenario, cell.row) * scale - nudge));
    last = &cell;
  }
  direction_.assign(prices_.size(), {});
  vectorised([&] { round_prices(); });
}

// The bound is concave, so the mean of a customer's prices is as good as they are.
Multipliers RoughTable::kept() const {
  Multipliers multipliers(table_);
  for (const auto& [line, lane, s, row] : cells_)
    multipliers.set(s, row, multipliers.at(s, row) + at(kept_[line], lane));
  for (int block = 0; block < table_.blocks(); ++block) {
    const std::span<const Lanes> demand = table_.demand(block);
    for (int row = 0; row < length(demand); ++row) {
      Floats& price = multipliers.values[block][row].v;
      price = lane_min(price * static_cast<float>(quantum_) / lane_max(demand[row].v, splat(1.0F)),
                       table_.ceiling(block)[row].v);
    }
  }
  return multipliers;
}

float RoughTable::typical_price(float most) const {
  Floats total{};
  Floats visits = splat(1e-30F);
  for (int block = 0; block < blocks(); ++block) {
    for (int line = starts_[block]; line < starts_[block + 1]; ++line) {
      for (const int half : {0, 1}) {
        const Floats weight = weights_[block][half].v;
        total += weight * lane_min(prices_[line][half].v, splat(most));
        visits += weight * lane_min(ceiling_[line][half].v, splat(1.0F));
      }
    }
  }
  return lane_sum(total) / lane_sum(visits);
}

template <typename List>
WAYSTOP_INLINED RoughTable::Gain RoughTable::gain_of(int site, List zeros, Lanes16* levels) const {
  const Lanes16* const costs = costs_[site].data();
  const Lanes16* const prices = rounded_.data();
  const int last = length(zeros) - 1;
  Floats own{};
  Floats next{};
  for (int block = 0; block < blocks(); ++block) {
    List top = zeros;
    for (int line = starts_[block], end = starts_[block + 1]; line < end; ++line)
      insert_in_order(top, prices[line].v - costs[line].v);
    Shorts earned{};
#pragma GCC unroll 16
    for (int rank = 0; rank < last; ++rank) {
      if (rank >= last - capacity_) earned += top[rank].v;
    }
    own += weighed(weights_[block], earned);
    next += weighed(weights_[block], top[last].v);
    levels[block] = top[last];
  }
  return {lane_sum(own), lane_sum(next) * static_cast<float>(capacity_)};
}

void RoughTable::find_gains(std::span<const Unit> units, std::span<Gain> gains) {
  levels_.resize(units.size() * blocks());
  vectorised([&] {
    for (int at = 0; at < length(units); ++at) {
      with_top_list<Lanes16>(units[at].unit * capacity_ + 1, [&](const auto& zeros) {
        gains[at] = gain_of(units[at].site, zeros, &levels_[at * blocks()]);
      });
    }
  });
}

void RoughTable::move(std::span<const Unit> units, std::span<const int> chosen, float blend,
                      float stride) {
  served_.assign(rounded_.size(), {});
  vectorised([&] {
    Lanes16* const served = served_.data();
    const Lanes16* const rounded = rounded_.data();
    for (const int at : chosen) {
      const Lanes16* const costs = costs_[units[at].site].data();
      for (int block = 0; block < blocks(); ++block) {
        const Shorts level = levels_[at * blocks() + block].v;
        for (int line = starts_[block], end = starts_[block + 1]; line < end; ++line)
          served[line].v -= rounded[line].v - costs[line].v > level;
      }
    }
    for (int line = 0, end = starts_.back(); line < end; ++line) {
      for (const int half : {0, 1}) {
        Floats& direction = direction_[line][half].v;
        Floats& price = prices_[line][half].v;
        direction += blend * (1 - half_of(served[line].v, half) - direction);
        price = lane_min(lane_max(price + stride * direction, floor_[line][half].v),
                         ceiling_[line][half].v);
      }
    }
    round_prices();
  });
}

}  // namespace waystop
