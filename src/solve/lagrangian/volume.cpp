#include "solve/lagrangian/volume.h"

#include <algorithm>
#include <cmath>

#include "support/numbers.h"
#include "support/parallel.h"

namespace waystop {

VolumeAlgorithm::VolumeAlgorithm(const Reach& reach, const std::vector<TablePtr>& tables,
                                 std::vector<Multipliers> multipliers, const Counts& open,
                                 const VolumeSettings& settings)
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

WAYSTOP_VECTORISED void VolumeAlgorithm::move_multipliers(Period& period, float blend,
                                                          float length) const {
  for (int block = 0; block < period.table->blocks(); ++block) {
    Floats& cost = period.direction.cost[block].v;
    cost += blend * (period.subgradient.cost[block].v - cost);
    for (int i = 0; i < period.table->customers(); ++i) {
      Floats& direction = period.direction.shortfall[block][i].v;
      direction += blend * (period.subgradient.shortfall[block][i].v - direction);
      const Floats moved = period.best.values[block][i].v + length * direction;
      const Floats clamped = lane_max(moved, splat(reach_.cheapest(i)));
      period.trial.values[block][i].v =
          where(period.table->demand(block)[i].v > 0, lane_min(clamped, splat(reach_.unmet(i))));
    }
  }
}

WAYSTOP_VECTORISED void VolumeAlgorithm::measure(Period& period, const Multipliers& centre) const {
  period.products = {};
  for (int block = 0; block < period.table->blocks(); ++block) {
    Floats gg{};
    Floats gd{};
    Floats dd{};
    for (int i = 0; i < period.table->customers(); ++i) {
      // At its ceiling, a price's shortfall is demand left unserved and needs no mending.
      const Mask below_ceiling = centre.values[block][i].v < reach_.unmet(i);
      const Floats slope = period.subgradient.shortfall[block][i].v;
      const Floats direction = period.direction.shortfall[block][i].v;
      const Floats g = where(below_ceiling | (slope < 0), slope);
      const Floats d = where(below_ceiling | (direction < 0), direction);
      const Floats demand = period.table->demand(block)[i].v;
      gg += demand * g * g;
      gd += demand * g * d;
      dd += demand * d * d;
    }
    const Floats weight = period.table->weight(block).v;
    period.products.gg += lane_sum(weight * gg);
    period.products.gd += lane_sum(weight * gd);
    period.products.dd += lane_sum(weight * dd);
  }
}

void VolumeAlgorithm::adapt_step(bool improved, double agreement) {
  if (improved) {
    steps_without_gain_ = 0;
    if (agreement > 0) settings_.step = std::min(2.0, settings_.step * settings_.grow);
  } else if (++steps_without_gain_ >= settings_.patience) {
    steps_without_gain_ = 0;
    settings_.step *= settings_.shrink;
  }
}

// Takes as much of the new slope as makes the direction shortest, within the settings' limits.
void VolumeAlgorithm::blend_in(const Products& products) {
  const auto& [gg, gd, dd] = products;
  const double apart = gg - 2 * gd + dd;
  const double shortest = apart > 0 ? (dd - gd) / apart : 1;
  blend_ = steps_ == 0 ? 1 : std::clamp(shortest, settings_.least_blend, settings_.most_blend);
  squared_norm_ = blend_ * blend_ * gg + (1 - blend_) * (2 * blend_ * gd + (1 - blend_) * dd);
  for (int cell = 0; cell < length(counts_.cells()); ++cell) {
    double& mean = mean_counts_.cells()[cell];
    mean += blend_ * (counts_.cells()[cell] - mean);
    int& anchor = anchors_.cells()[cell];
    // A late retreat, so that a site which sometimes holds one more unit stays exact for it.
    if (anchor > 0 && mean > anchor) ++anchor;
    if (anchor > 1 && mean < anchor - 1.3) --anchor;
  }
}

bool VolumeAlgorithm::step(const Choose& choose, double target) {
  const bool moving = squared_norm_ > 1e-30;
  const double stride = moving ? settings_.step * (target - bound_) / squared_norm_ : 0;
  parallel_for(length(periods_), effort_, [&](int t) {
    Period& period = periods_[t];
    move_multipliers(period, static_cast<float>(blend_),
                     static_cast<float>(std::min(stride, 1e30)));
    make_cut(reach_, *period.table, period.trial, anchors_[t], cuts_[t]);
  });
  const double value = choose(cuts_, counts_);
  const bool improved = value > bound_;
  parallel_for(length(periods_), effort_ / 2, [&](int t) {
    Period& period = periods_[t];
    find_subgradient(reach_, *period.table, period.trial, counts_[t], period.subgradient);
    if (improved) std::swap(period.best, period.trial);
    measure(period, period.best);
  });
  if (improved) {
    bound_ = value;
    best_counts_ = counts_;
    std::swap(best_cuts_, cuts_);
  }
  Products total;
  for (const Period& period : periods_) {
    total = {total.gg + period.products.gg, total.gd + period.products.gd,
             total.dd + period.products.dd};
  }
  adapt_step(improved, total.gd);
  blend_in(total);
  ++steps_;
  return improved;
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
