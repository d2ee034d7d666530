#include "bounds/lagrangian/soft_knapsacks.h"

#include "bounds/lagrangian/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr float kOutOfReach = 1e25F;

WAYSTOP_INLINED Floats share_on_ramp(Floats above, float steepness) {
  return lane_min(lane_max(above * steepness + 0.5F, Floats{}), splat(1.0F));
}

/// The knapsacks of one scenario, at one block of sites.
struct Block {
  /// Sums over the demands taken.
  struct Load {
    Floats amount{};
    Floats profit{};
    Floats on_ramp{};
  };

  [[nodiscard]] WAYSTOP_INLINED Load load_at(Floats level) const {
    const float steepness = 1 / ramp;
    Load load;
    for (int at = 0; at < length(scenario.support); ++at) {
      const Floats profit = prices[at] - access[scenario.support[at]].v;
      const Floats share = share_on_ramp(profit - level, steepness);
      const Floats taken = scenario.amounts[at] * share;
      load.amount += taken;
      load.profit += taken * (profit + 0.5F * ramp * (1 - share));
      load.on_ramp += where((share > 0) & (share < 1), splat(scenario.amounts[at]));
    }
    return load;
  }

  /// Moves `level` until the load about fits, by Newton's method inside a bracket.
  WAYSTOP_INLINED Load fit(Floats capacity, Floats& level) const {
    Floats low = splat(-kOutOfReach);
    Floats high = splat(kOutOfReach);
    Floats reach = splat(ramp);
    for (int tried = 1;; ++tried, reach *= 2) {
      const Load load = load_at(level);
      const Floats excess = load.amount - capacity;
      const Mask over = excess > tuning::kLoadTolerance * capacity;
      const Mask under = (-excess > tuning::kLoadTolerance * capacity) & (level > 0);
      if (tried == tuning::kMostTrials || !any(over | under)) return load;
      low = over ? level : low;
      high = under ? level : high;
      const Floats newton = ramp * excess / lane_max(load.on_ramp, 1e-6F * capacity);
      const Floats next = level + lane_max(-reach, lane_min(newton, reach));
      const Floats inside = ((next > low) & (next < high)) ? next : 0.5F * (low + high);
      level = (over | under) ? lane_max(inside, Floats{}) : level;
    }
  }

  const SparseScenario& scenario;
  const float* prices;
  const Lanes* access;
  float ramp;
};

}  // namespace

SoftKnapsacks::SoftKnapsacks(const Instance& instance, const WindowScenarios& scenarios)
    : instance_(instance),
      scenarios_(scenarios),
      access_((instance.sites() + kLanes - 1) / kLanes, instance.customers(), {splat(kOutOfReach)}),
      buildings_(instance.buildings.rows(), blocks()) {
  for (int j = 0; j < instance.sites(); ++j) {
    for (int window = 0; window < buildings_.rows(); ++window)
      buildings_[window][j / kLanes].v[j % kLanes] =
          static_cast<float>(instance.building(window, j));
    for (int i = 0; i < instance.customers(); ++i)
      access_[j / kLanes][i].v[j % kLanes] =
          static_cast<float>(std::min<double>(instance.service_costs.access[j][i], kOutOfReach));
  }
  for (const std::vector<SparseScenario>& window : scenarios)
    thresholds_.emplace_back(window.size() * kinds() * blocks());
}

WAYSTOP_INLINED Matrix<double> SoftKnapsacks::find_gains(int window, std::span<const float> prices,
                                                         float ramp) {
  Matrix<Lanes> sums(kinds(), blocks());
  const int types = length(instance_.types);
  Threshold* threshold = thresholds_[window].data();
  for (const SparseScenario& scenario : scenarios_[window]) {
    for (int type = 0; type < sums.rows(); ++type) {
      for (int block = 0; block < blocks(); ++block, ++threshold) {
        const Floats own = type < types ? splat(static_cast<float>(instance_.types[type].capacity))
                                        : buildings_[window][block].v;
        if (!any(own > 0)) continue;
        const Floats capacity = own > 0 ? own : splat(kOutOfReach);
        Floats& level = threshold->level.v;
        const Block::Load load =
            Block{scenario, prices.data(), access_[block].data(), ramp}.fit(capacity, level);
        const Floats full = capacity / lane_max(0.5F * capacity, load.amount);
        threshold->scale.v = level > 0 ? full : lane_min(full, splat(1.0F));
        const Floats earned = load.profit + (capacity - load.amount) * level;
        sums[type][block].v += static_cast<float>(scenario.weight) * earned;
      }
    }
    prices = prices.subspan(scenario.support.size());
  }
  Matrix<double> gains(types, instance_.sites());
  for (int type = 0; type < types; ++type) {
    for (int j = 0; j < gains.columns(); ++j) gains[type][j] = sums[type][j / kLanes].v[j % kLanes];
  }
  return gains;
}

WAYSTOP_INLINED std::vector<float> SoftKnapsacks::find_shortfalls(
    int window, std::span<const float> prices, float ramp, const Matrix<double>& units) const {
  constexpr float kLeastUnits = 1e-4F;
  Matrix<Lanes> present(kinds(), blocks());
  for (int block = 0; block < blocks() && kinds() > units.rows(); ++block)
    present[units.rows()][block].v = where(buildings_[window][block].v > 0, splat(1.0F));
  for (int type = 0; type < units.rows(); ++type) {
    for (int j = 0; j < units.columns(); ++j)
      present[type][j / kLanes].v[j % kLanes] = static_cast<float>(units[type][j]);
  }
  std::vector<float> left;
  std::vector<Lanes> taken;
  const Threshold* threshold = thresholds_[window].data();
  const float steepness = 1 / ramp;
  for (const SparseScenario& scenario : scenarios_[window]) {
    taken.assign(scenario.support.size(), {});
    for (int type = 0; type < kinds(); ++type) {
      for (int block = 0; block < blocks(); ++block, ++threshold) {
        if (!any(present[type][block].v > kLeastUnits)) continue;
        const Floats weight = present[type][block].v * threshold->scale.v;
        const Floats level = threshold->level.v;
        const Lanes* access = access_[block].data();
        for (int at = 0; at < length(taken); ++at)
          taken[at].v += weight * share_on_ramp(prices[at] - access[scenario.support[at]].v - level,
                                                steepness);
      }
    }
    for (const Lanes& shares : taken) left.push_back(1 - lane_sum(shares.v));
    prices = prices.subspan(taken.size());
  }
  return left;
}

Matrix<double> SoftKnapsacks::gains(int window, std::span<const float> prices, float ramp) {
  return vectorised([&] { return find_gains(window, prices, ramp); });
}

std::vector<float> SoftKnapsacks::shortfalls(int window, std::span<const float> prices, float ramp,
                                             const Matrix<double>& units) const {
  return vectorised([&] { return find_shortfalls(window, prices, ramp, units); });
}

}  // namespace waystop
