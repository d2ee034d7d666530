#include "general/dual_ascent.h"

#include <utility>

#include "general/soft_paths.h"
#include "support/numbers.h"
#include "support/parallel.h"
#include "support/portable_math.h"

namespace waystop::general {
namespace {

constexpr double kMomentum = 0.85;
/// The temperature, over the change in a stop's gain that one step can make.
constexpr double kWarmth = 5;
/// Sites with fewer units than this do not count in a step.
constexpr double kLeastUnits = 1e-3;
/// The share of its terms by which a bound is lowered, for rounding.
constexpr double kRounding = 1e-11;

void copy_values(std::span<const Multiplier> multipliers, std::vector<double>& values) {
  values.clear();
  for (const Multiplier& multiplier : multipliers) values.push_back(multiplier.value);
}

}  // namespace

double Plane::at(const FleetMix& mix) const { return constant + dot(per_unit, mix); }

void Multiplier::climb(double slope, double step, double most) {
  const double before = value;
  value = std::clamp(value + kMomentum * velocity + step * std::clamp(slope, -1.0, 1.0), 0.0, most);
  velocity = value - before;
}

DualAscent::DualAscent(const Ground& ground, Scenarios scenarios)
    : ground_(ground),
      instance_(ground.instance),
      scenarios_(std::move(scenarios)),
      neighbours_(instance_.customers()) {
  for (int i = 0; i < instance_.customers(); ++i) {
    ground.stop.check();
    for (int j = 0; j < instance_.sites(); ++j) {
      const double cost = instance_.tariff.access[j][i];
      if (cost < kInfinity) neighbours_[i].push_back({j, cost});
    }
    std::ranges::stable_sort(neighbours_[i], {}, &Neighbour::cost);
  }
  for (const std::vector<SparseScenario>& window : scenarios_) {
    for (const SparseScenario& scenario : window) {
      demand_ += scenario.weight * sum(scenario.demand);
      prices_ += length(scenario.support);
    }
  }
}

double DualAscent::bytes_for_multipliers() const {
  double count = prices_ + length(instance_.domain.upper.cells());
  for (int row = 0; row < ground_.rows.size(); ++row)
    count += length(ground_.rows[row].groups) * instance_.periods();
  return count * sizeof(Multiplier);
}

double DualAscent::price_scale(double objective) const {
  return objective / (demand_ > 0 ? demand_ : 1);
}

Multipliers DualAscent::multipliers_at(const Plan& plan) const {
  const Capacity capacity = instance_.capacity(plan);
  Multipliers multipliers{.crowding = Matrix<Multiplier>(instance_.periods(), instance_.sites())};
  Transport transport;
  for (int window = 0; window < capacity.rows(); ++window) {
    ground_.stop.check();
    transport.park(instance_.tariff, capacity[window]);
    std::vector<Multiplier>& prices = multipliers.demand.emplace_back();
    for (const SparseScenario& scenario : scenarios_[window]) {
      transport.serve(scenario.demand, scenario.support);
      for (const int i : scenario.support)
        prices.push_back({std::min(transport.marginal_cost(i), instance_.tariff.unmet[i])});
    }
  }
  multipliers.rows.resize(ground_.rows.size());
  for (int row = 0; row < ground_.rows.size(); ++row)
    multipliers.excess.emplace_back(ground_.rows[row].groups.size() * instance_.periods());
  return multipliers;
}

/// Adds to `gains`, [type][site], and returns the window's constant.
double DualAscent::price_window(int window, std::span<const Multiplier> multipliers,
                                Matrix<double>& gains) const {
  struct Offer {
    double demand = 0;
    double profit = 0;
  };
  double constant = 0;
  Knapsack knapsack;
  std::vector<double> prices;
  std::vector<Offer> offers;
  for (const SparseScenario& scenario : scenarios_[window]) {
    ground_.stop.check();
    copy_values(multipliers.first(scenario.support.size()), prices);
    multipliers = multipliers.subspan(prices.size());
    offers.assign(instance_.sites(), {});
    for (int at = 0; at < length(prices); ++at) {
      const double demand = scenario.demand[scenario.support[at]];
      constant += scenario.weight * demand * prices[at];
      for (const auto& [site, cost] : neighbours_[scenario.support[at]]) {
        if (cost >= prices[at]) break;
        offers[site].demand += demand;
        offers[site].profit += demand * (prices[at] - cost);
      }
    }
    for (int j = 0; j < instance_.sites(); ++j) {
      bool opened = false;
      for (int type = 0; type < gains.rows(); ++type) {
        const double capacity = instance_.types[type].capacity;
        const bool fits = offers[j].demand <= capacity;
        if (!fits && !std::exchange(opened, true))
          knapsack.open(scenario, prices, instance_.tariff.access[j]);
        gains[type][j] += scenario.weight * (fits ? offers[j].profit : knapsack.fill(capacity));
      }
    }
  }
  return constant;
}

void DualAscent::price_rows(const Multipliers& multipliers, double& constant,
                            Matrix<double>& serve) const {
  for (int t = 0; t < serve.rows(); ++t) {
    for (int j = 0; j < serve.columns(); ++j) {
      const double toll = multipliers.crowding[t][j].value;
      constant -= toll * instance_.domain.upper[t][j];
      serve[t][j] = ground_.network.serve_cost(j) + toll;
    }
  }
  for (int row = 0; row < ground_.rows.size(); ++row) {
    const double price = multipliers.rows[row].value;
    constant += price * ground_.rows[row].lower;
    const Multiplier* excess = multipliers.excess[row].data();
    for (const CountRow::Group& group : ground_.rows[row].groups) {
      for (int t = 0; t < serve.rows(); ++t, ++excess) {
        if (group.caps[t] == 0) continue;
        constant -= excess->value * group.caps[t];
        for (const int j : group.sites) serve[t][j] -= price - excess->value;
      }
    }
  }
}

DualAscent::Terms DualAscent::terms_at(const Multipliers& multipliers) const {
  Terms terms;
  Matrix<double> common(instance_.periods(), instance_.sites());
  price_rows(multipliers, terms.constant, common);
  terms.serve.assign(instance_.types.size(), common);
  std::vector<double> constants(instance_.windows());
  parallel_for(
      instance_.windows(), 5 * prices_ * instance_.sites() / instance_.windows(), [&](int window) {
        Matrix<double> gains(length(instance_.types), instance_.sites());
        constants[window] = price_window(window, multipliers.demand[window], gains);
        for (int type = 0; type < gains.rows(); ++type) {
          for (int t = window * instance_.window; t < (window + 1) * instance_.window; ++t) {
            for (int j = 0; j < gains.columns(); ++j)
              terms.serve[type][t][j] +=
                  instance_.room(type, t, j) > 0 ? -gains[type][j] : kInfinity;
          }
        }
      });
  terms.constant += sum(constants) * (1 - kRounding);
  return terms;
}

void DualAscent::climb_window(int window, std::span<Multiplier> multipliers, const Guide& guide,
                              double step) const {
  Matrix<double> units(instance_.sites(), length(guide.counts));
  for (int type = 0; type < units.columns(); ++type) {
    for (int t = window * instance_.window; t < (window + 1) * instance_.window; ++t) {
      for (int j = 0; j < units.rows(); ++j) units[j][type] += guide.counts[type][t][j];
    }
  }
  std::vector<int> sites = counting(0, units.rows());
  std::erase_if(sites, [&](int j) { return std::ranges::max(units[j]) < kLeastUnits; });
  Knapsack knapsack;
  std::vector<double> prices;
  std::vector<double> left;
  for (const SparseScenario& scenario : scenarios_[window]) {
    copy_values(multipliers.first(scenario.support.size()), prices);
    left.assign(prices.size(), 1);
    for (const int j : sites) {
      knapsack.open(scenario, prices, instance_.tariff.access[j]);
      for (int type = 0; type < units.columns(); ++type) {
        const double here = units[j][type];
        if (here < kLeastUnits) continue;
        knapsack.fill(instance_.types[type].capacity,
                      [&](int at, double share) { left[at] -= here * share; });
      }
    }
    for (int at = 0; at < length(left); ++at)
      multipliers[at].climb(left[at], step, instance_.tariff.unmet[scenario.support[at]]);
    multipliers = multipliers.subspan(prices.size());
  }
}

void DualAscent::climb_rows(Multipliers& multipliers, const Guide& guide, double step) const {
  Matrix<double> units(instance_.periods(), instance_.sites());
  for (int cell = 0; cell < length(units.cells()); ++cell) {
    for (const Matrix<double>& counts : guide.counts) units.cells()[cell] += counts.cells()[cell];
    multipliers.crowding.cells()[cell].climb(
        units.cells()[cell] - instance_.domain.upper.cells()[cell], step, kInfinity);
  }
  for (int at = 0; at < ground_.rows.size(); ++at) {
    const CountRow& row = ground_.rows[at];
    if (row.lower == 0) continue;
    Multiplier& price = multipliers.rows[at];
    std::vector<double> beyond_cap;
    double value = 0;
    for (const CountRow::Group& group : row.groups) {
      for (int t = 0; t < units.rows(); ++t) {
        double present = 0;
        for (const int j : group.sites) present += units[t][j];
        const bool spent = multipliers.excess[at][beyond_cap.size()].value >= price.value;
        value += spent ? std::min<double>(present, group.caps[t]) : group.caps[t] > 0 ? present : 0;
        beyond_cap.push_back(present - group.caps[t]);
      }
    }
    price.climb((row.lower - value) / row.lower, step, kInfinity);
    for (int term = 0; term < length(beyond_cap); ++term)
      multipliers.excess[at][term].climb(beyond_cap[term], step, price.value);
  }
}

DualAscent::Result DualAscent::ascend(Multipliers& multipliers, const FleetMix& mix, int count,
                                      double first_step, double last_step) const {
  const int types = length(mix);
  const double share = demand_ / (std::max(1, sum(mix)) * instance_.periods());
  const double load = share > 0 ? std::min(instance_.tariff.capacity, share) : 1;
  Result result{{-kInfinity, std::vector<double>(types)},
                {mix, std::vector(types, Matrix<double>(instance_.periods(), instance_.sites()))}};
  Guide guide{mix, result.guide.counts};
  for (int done = 0; done < count; ++done) {
    const double step =
        first_step * portable_exp(portable_log(last_step / first_step) * done / count);
    const Terms terms = terms_at(multipliers);
    Plane plane{terms.constant, std::vector<double>(types)};
    parallel_for(types, 10.0 * ground_.network.sink() * instance_.sites(), [&](int type) {
      SoftPaths paths =
          soft_paths(ground_.network, instance_.travel, terms.serve[type], kWarmth * step * load);
      plane.per_unit[type] = instance_.idle_unit_cost(type) + paths.least_cost -
                             kRounding * std::abs(paths.least_cost);
      guide.counts[type] = std::move(paths.shares);
      const std::span<double> cells = guide.counts[type].cells();
      const std::span<double> mean = result.guide.counts[type].cells();
      for (int cell = 0; cell < length(cells); ++cell) {
        cells[cell] *= mix[type];
        mean[cell] += (cells[cell] - mean[cell]) * 2 / (done + 2);
      }
    });
    if (plane.at(mix) > result.plane.at(mix)) result.plane = plane;
    parallel_for(
        instance_.windows(), prices_ * instance_.sites() / instance_.windows(),
        [&](int window) { climb_window(window, multipliers.demand[window], guide, step); });
    climb_rows(multipliers, guide, step * load);
  }
  return result;
}

}  // namespace waystop::general
