#include "bounds/branch_and_price/dual/volume.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The slope that moves a multiplier. At its ceiling, a shortfall is demand left unserved and needs
/// no mending.
WAYSTOP_INLINED Floats free_slope(const Floats& slope, const Floats& value, const Floats& ceiling) {
  return where((value < ceiling) | (slope < 0), slope);
}

/// Times the sum of demand times slope, what each slope of a scenario gains from their mean.
WAYSTOP_INLINED Floats level_factor(const ScenarioTable& table, float boost,
                                    const Floats& total_demand) {
  return splat(table.shape()->sparse() ? 0 : boost) / (total_demand + 1e-20F);
}

}  // namespace

VolumeAlgorithm::VolumeAlgorithm(const SiteReach& reach, const std::vector<TablePtr>& tables,
                                 std::vector<Multipliers> multipliers, const Counts& open,
                                 const tuning::Volume& settings)
    : reach_(reach),
      settings_(settings),
      anchors_(open),
      counts_(open.rows(), open.columns()),
      mean_counts_(open.rows(), open.columns()),
      cuts_(tables.size()),
      best_cuts_(tables.size()),
      bound_(-kInfinity) {
  for (int& anchor : anchors_.cells()) anchor = std::min(anchor, 1);
  for (int t = 0; t < length(tables); ++t) {
    const Subgradient zero(*tables[t]);
    periods_.push_back({tables[t], multipliers[t], std::move(multipliers[t]), zero, zero, {}});
    effort_ =
        std::max(effort_, 15.0 * length(zero.shortfall.cells()) * std::min(reach.sites(), 100));
  }
}

void VolumeAlgorithm::expect(int period, int site, int units) {
  if (anchors_[period][site] > 0) anchors_[period][site] = std::max(units, 1);
}

WAYSTOP_INLINED void VolumeAlgorithm::move_multipliers(Period& period, float blend,
                                                       float stride) const {
  for (int block = 0; block < period.table->blocks(); ++block) {
    const std::span<const Lanes> demands = period.table->demand(block);
    const std::span<const Lanes> ceiling = period.table->ceiling(block);
    const std::span<const Lanes> floor = period.table->floor(block);
    Floats& cost = period.direction.cost[block].v;
    cost += blend * (period.subgradient.cost[block].v - cost);
    const std::span<const Lanes> values = period.best.values[block];
    const std::span<Lanes> direction = period.direction.shortfall[block];
    Floats level{};
    Floats total{};
    for (int i = 0; i < length(demands); ++i) {
      direction[i].v += blend * (period.subgradient.shortfall[block][i].v - direction[i].v);
      level += demands[i].v * free_slope(direction[i].v, values[i].v, ceiling[i].v);
      total += demands[i].v;
    }
    level *= level_factor(*period.table, settings_.level_boost, total);
    for (int i = 0; i < length(demands); ++i) {
      const Floats moved = values[i].v + stride * (direction[i].v + level);
      const Floats clamped = lane_max(moved, floor[i].v);
      period.trial.values[block][i].v = where(demands[i].v > 0, lane_min(clamped, ceiling[i].v));
    }
  }
}

WAYSTOP_INLINED void VolumeAlgorithm::measure(Period& period, const Multipliers& centre) const {
  period.products = {};
  for (int block = 0; block < period.table->blocks(); ++block) {
    const std::span<const Lanes> demands = period.table->demand(block);
    const std::span<const Lanes> ceiling = period.table->ceiling(block);
    Floats gg{};
    Floats gd{};
    Floats dd{};
    Floats g_level{};
    Floats d_level{};
    Floats total{};
    for (int i = 0; i < length(demands); ++i) {
      const Floats value = centre.values[block][i].v;
      const Floats g = free_slope(period.subgradient.shortfall[block][i].v, value, ceiling[i].v);
      const Floats d = free_slope(period.direction.shortfall[block][i].v, value, ceiling[i].v);
      const Floats demand = demands[i].v;
      gg += demand * g * g;
      gd += demand * g * d;
      dd += demand * d * d;
      g_level += demand * g;
      d_level += demand * d;
      total += demand;
    }
    const Floats factor = level_factor(*period.table, settings_.level_boost, total);
    gg += factor * g_level * g_level;
    gd += factor * g_level * d_level;
    dd += factor * d_level * d_level;
    const Floats weight = period.table->weight(block).v;
    period.products.gg += lane_sum(weight * gg);
    period.products.gd += lane_sum(weight * gd);
    period.products.dd += lane_sum(weight * dd);
  }
}

void VolumeAlgorithm::adapt_step(bool improved, double agreement) {
  if (improved) {
    steps_without_gain_ = 0;
    if (agreement > 0)
      settings_.step = std::min(tuning::kLongestStep, settings_.step * settings_.grow);
  } else if (++steps_without_gain_ >= settings_.patience) {
    steps_without_gain_ = 0;
    settings_.step *= settings_.shrink;
  }
}

// Takes as much of the new slope as makes the direction shortest, within the settings' limits.
double VolumeAlgorithm::shortest_blend(const Products& products) const {
  const auto& [gg, gd, dd] = products;
  const double apart = gg - 2 * gd + dd;
  return std::clamp(apart > 0 ? (dd - gd) / apart : 1, settings_.least_blend, settings_.most_blend);
}

void VolumeAlgorithm::blend_in(const Products& products, double blend) {
  const auto& [gg, gd, dd] = products;
  blend_ = steps_++ == 0 ? 1 : blend;
  squared_norm_ = blend_ * blend_ * gg + (1 - blend_) * (2 * blend_ * gd + (1 - blend_) * dd);
  for (int cell = 0; cell < length(counts_.cells()); ++cell) {
    double& mean = mean_counts_.cells()[cell];
    mean += blend_ * (counts_.cells()[cell] - mean);
    int& anchor = anchors_.cells()[cell];
    if (anchor > 0 && mean > anchor && counts_.cells()[cell] > anchor) ++anchor;
    if (anchor > 1 && mean < anchor - tuning::kAnchorRetreat) --anchor;
  }
}

bool VolumeAlgorithm::try_stride(const Choose& choose, double stride, bool always) {
  parallel_for(length(periods_), effort_, [&](int t) {
    Period& period = periods_[t];
    vectorised([&] {
      move_multipliers(period, static_cast<float>(blend_),
                       static_cast<float>(std::min(stride, 1e30)));
    });
    make_cut(reach_, *period.table, period.trial, anchors_[t], cuts_[t]);
  });
  const double value = choose(cuts_, counts_);
  const bool improved = value > bound_;
  parallel_for(length(periods_), effort_ / 2, [&](int t) {
    Period& period = periods_[t];
    find_subgradient(reach_, *period.table, period.trial, counts_[t], period.subgradient);
    if (improved || always) std::swap(period.best, period.trial);
    vectorised([&] { measure(period, period.best); });
  });
  if (improved || always) {
    bound_ = value;
    best_counts_ = counts_;
    std::swap(best_cuts_, cuts_);
  }
  return improved;
}

VolumeAlgorithm::Products VolumeAlgorithm::products() const {
  Products total;
  for (const Period& period : periods_) {
    total = {total.gg + period.products.gg, total.gd + period.products.gd,
             total.dd + period.products.dd};
  }
  return total;
}

bool VolumeAlgorithm::step(const Choose& choose, double target) {
  const bool moving = squared_norm_ > 1e-30 && target > bound_;
  const double to_target = moving ? (target - bound_) / squared_norm_ : 0;
  if (moving && wandered_ > 0) {
    settings_.step = std::min(tuning::kLongestStep,
                              tuning::kStrideAfterWander * std::exchange(wandered_, 0) / to_target);
  }
  const bool improved = try_stride(choose, settings_.step * to_target, false);
  const Products total = products();
  adapt_step(improved, total.gd);
  blend_in(total, shortest_blend(total));
  return improved;
}

void VolumeAlgorithm::wander(const Choose& choose, const tuning::Wander& schedule, int step) {
  if (level_ == 0) level_ = mean_multiplier();
  wandered_ = level_ * schedule.first *
              std::pow(schedule.last / schedule.first, 1.0 * step / schedule.steps);
  try_stride(choose, wandered_, true);
  blend_in(products(), schedule.blend);
}

double VolumeAlgorithm::mean_multiplier() const {
  const Floats typical = splat(tuning::kTypicalMultiplier * reach_.dearest());
  double price = 0;
  double demand = 1e-30;
  for (const Period& period : periods_) {
    for (int block = 0; block < period.table->blocks(); ++block) {
      const std::span<const Lanes> amounts = period.table->demand(block);
      Floats priced{};
      Floats all{};
      for (int row = 0; row < length(amounts); ++row) {
        priced += amounts[row].v * lane_min(period.best.values[block][row].v, typical);
        all += amounts[row].v;
      }
      price += lane_sum(period.table->weight(block).v * priced);
      demand += lane_sum(period.table->weight(block).v * all);
    }
  }
  return price / demand;
}

std::int64_t VolumeAlgorithm::bytes() const {
  constexpr int kCopies = 4;  // As in Period.
  std::int64_t total = std::ssize(counts_.cells()) * 3 * std::int64_t{sizeof(SiteGain)};
  for (const Period& period : periods_) total += kCopies * period.best.bytes();
  return total;
}

void VolumeAlgorithm::reweigh(const std::vector<TablePtr>& tables) {
  for (int t = 0; t < length(periods_); ++t) periods_[t].table = tables[t];
}

void VolumeAlgorithm::add_mean_costs(ByOutcome& costs) const {
  for (int t = 0; t < length(periods_); ++t) {
    const Period& period = periods_[t];
    for (int s = 0; s < period.table->scenarios(); ++s) {
      costs[t][period.table->outcome(s)] += period.direction.cost[s / kLanes].v[s % kLanes];
    }
  }
}

}  // namespace waystop
