#include "bounds/lagrangian/dual_ascent.h"

#include "bounds/lagrangian/soft_paths.h"
#include "bounds/lagrangian/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"
#include "support/portable_math.h"

namespace waystop {
namespace {

/// The share of its terms by which a bound is lowered, for rounding.
constexpr double kRounding = 1e-11;

double lowered(double value) { return value - kRounding * std::abs(value); }

void move_towards(Guide& guide, const Guide& goal, double share) {
  for (int type = 0; type < length(guide.counts); ++type) {
    const std::span<double> counts = guide.counts[type].cells();
    for (int cell = 0; cell < length(counts); ++cell)
      counts[cell] += share * (goal.counts[type].cells()[cell] - counts[cell]);
  }
}

template <typename Number>
std::vector<Number> values_of(std::span<const Multiplier> multipliers) {
  std::vector<Number> values(multipliers.size());
  std::ranges::transform(multipliers, values.begin(), &Multiplier::value);
  return values;
}

}  // namespace

void Multiplier::climb(double slope, double step, double most) {
  const double before = value;
  value = std::clamp(value + tuning::kMomentum * velocity +
                         step * std::clamp(slope, -tuning::kSteepestSlope, tuning::kSteepestSlope),
                     0.0, most);
  velocity = value - before;
}

DualAscent::DualAscent(const SearchContext& context, WindowScenarios scenarios, double objective)
    : context_(context),
      instance_(context.instance),
      scenarios_(std::move(scenarios)),
      knapsacks_(instance_, scenarios_),
      warmth_(tuning::kLeastWarmth),
      objective_(objective) {
  for (const std::vector<SparseScenario>& window : scenarios_) {
    for (const SparseScenario& scenario : window) {
      demand_ += scenario.weight * sum(scenario.demand);
      prices_ += length(scenario.support);
    }
  }
  price_scale_ = objective / (demand_ > 0 ? demand_ : 1);
}

double DualAscent::bytes_for_multipliers() const {
  double count = prices_ + length(instance_.domain.upper.cells());
  for (int row = 0; row < context_.rows.size(); ++row)
    count += length(context_.rows[row].groups) * instance_.periods();
  return count * sizeof(Multiplier);
}

DualPoint DualAscent::multipliers_at(const Plan& plan) const {
  const Capacity capacity = instance_.capacity(plan);
  DualPoint multipliers{.crowding = Matrix<Multiplier>(instance_.periods(), instance_.sites())};
  Transport transport;
  for (int window = 0; window < capacity.rows(); ++window) {
    context_.stop.check();
    transport.park(instance_.service_costs, capacity[window]);
    std::vector<Multiplier>& prices = multipliers.demand.emplace_back();
    for (const SparseScenario& scenario : scenarios_[window]) {
      transport.serve(scenario.demand, scenario.support);
      for (const int i : scenario.support)
        prices.push_back({std::min(transport.marginal_cost(i), instance_.service_costs.unmet[i])});
    }
  }
  multipliers.rows.resize(context_.rows.size());
  for (int row = 0; row < context_.rows.size(); ++row)
    multipliers.excess.emplace_back(context_.rows[row].groups.size() * instance_.periods());
  return multipliers;
}

Matrix<double> DualAscent::exact_gains(int window, std::span<const Multiplier> multipliers,
                                       double& constant) const {
  Matrix<double> gains(length(instance_.types), instance_.sites());
  DemandKnapsack knapsack;
  for (const SparseScenario& scenario : scenarios_[window]) {
    context_.stop.check();
    const std::vector<double> prices =
        values_of<double>(multipliers.first(scenario.support.size()));
    multipliers = multipliers.subspan(prices.size());
    for (int at = 0; at < length(prices); ++at)
      constant += scenario.weight * scenario.demand[scenario.support[at]] * prices[at];
    for (int j = 0; j < instance_.sites(); ++j) {
      knapsack.open(scenario, prices, instance_.service_costs.access[j]);
      for (int type = 0; type < gains.rows(); ++type)
        gains[type][j] += scenario.weight * knapsack.fill(instance_.types[type].capacity);
      constant -= scenario.weight * knapsack.fill(instance_.building(window, j));
    }
  }
  return gains;
}

void DualAscent::price_rows(const DualPoint& multipliers, double& constant,
                            Matrix<double>& serve) const {
  const double money_price = instance_.money_weight + multipliers.budget.value;
  if (multipliers.budget.value > 0)
    constant += lowered(-multipliers.budget.value * instance_.budget);
  for (int t = 0; t < serve.rows(); ++t) {
    for (int j = 0; j < serve.columns(); ++j) {
      const double toll = multipliers.crowding[t][j].value;
      constant -= toll * instance_.domain.upper[t][j];
      serve[t][j] = money_price * context_.networks->serve_cost(j) + toll;
    }
  }
  for (int row = 0; row < context_.rows.size(); ++row) {
    const double price = multipliers.rows[row].value;
    constant += price * context_.rows[row].lower;
    const Multiplier* excess = multipliers.excess[row].data();
    for (const CountRow::Group& group : context_.rows[row].groups) {
      for (int t = 0; t < serve.rows(); ++t, ++excess) {
        if (group.caps[t] == 0) continue;
        constant -= excess->value * group.caps[t];
        for (const int j : group.sites) serve[t][j] -= price - excess->value;
      }
    }
  }
}

DualAscent::Terms DualAscent::terms_at(const DualPoint& multipliers,
                                       const std::function<Matrix<double>(int)>& gains) const {
  Terms terms{.money_price = instance_.money_weight + multipliers.budget.value};
  Matrix<double> common(instance_.periods(), instance_.sites());
  price_rows(multipliers, terms.constant, common);
  terms.serve.assign(instance_.types.size(), common);
  parallel_for(instance_.windows(), effort_in_a_window(), [&](int window) {
    context_.stop.check();
    const Matrix<double> earned = gains(window);
    for (int type = 0; type < earned.rows(); ++type) {
      for (int t = window * instance_.window; t < (window + 1) * instance_.window; ++t) {
        for (int j = 0; j < earned.columns(); ++j)
          terms.serve[type][t][j] += instance_.room(type, t, j) > 0 ? -earned[type][j] : kInfinity;
      }
    }
  });
  return terms;
}

Plane DualAscent::plane_of(const Terms& terms) const {
  Plane plane{lowered(terms.constant)};
  for (int type = 0; type < length(terms.serve); ++type) {
    const double route = soft_paths(context_.networks[type], instance_.travel_of(type),
                                    terms.serve[type], terms.money_price, 1)
                             .least_cost;
    plane.slopes.push_back(lowered(terms.money_price * instance_.idle_unit_cost(type)) +
                           lowered(route));
  }
  return plane;
}

Plane DualAscent::plane_at(const DualPoint& multipliers) const {
  std::vector<double> constants(instance_.windows());
  Plane plane = plane_of(terms_at(multipliers, [&](int window) {
    return exact_gains(window, multipliers.demand[window], constants[window]);
  }));
  plane.constant += lowered(sum(constants));
  return plane;
}

// Where moves are free, a route always takes the best site, so fees elsewhere can rise for nothing.
WindowFees DualAscent::split_at(const DualPoint& multipliers) const {
  WindowFees split{Matrix<double>(instance_.windows(), instance_.sites()),
                   std::vector<double>(instance_.windows())};
  const Terms terms = terms_at(multipliers, [&](int window) {
    Matrix<double> gains = exact_gains(window, multipliers.demand[window], split.floors[window]);
    split.floors[window] = lowered(split.floors[window]);
    std::ranges::copy(gains[0], split.fees[window].begin());
    return gains;
  });
  for (int window = 0; context_.networks->moves_are_free() && window < instance_.windows();
       ++window) {
    std::vector<double> net(instance_.sites(), kInfinity);
    for (int t = window * instance_.window; t < (window + 1) * instance_.window; ++t) {
      for (int j = 0; j < length(net); ++j) net[j] = std::min(net[j], terms.serve[0][t][j]);
    }
    const double best = std::ranges::min(net);
    for (int j = 0; j < length(net); ++j)
      split.fees[window][j] += net[j] < kInfinity ? net[j] - best : 0;
  }
  split.routes = plane_of(terms_at(multipliers, [&](int window) {
    Matrix<double> fees(1, instance_.sites());
    std::ranges::copy(split.fees[window], fees[0].begin());
    return fees;
  }));
  return split;
}

DualAscent::Terms DualAscent::soft_terms(const DualPoint& multipliers, double step) {
  return terms_at(multipliers, [&](int window) {
    return knapsacks_.gains(window, values_of<float>(multipliers.demand[window]),
                            tuning::kRampWidth * step);
  });
}

void DualAscent::climb_window(int window, std::span<Multiplier> multipliers, const Guide& guide,
                              double step) const {
  Matrix<double> units(length(guide.counts), instance_.sites());
  for (int type = 0; type < units.rows(); ++type) {
    for (int t = window * instance_.window; t < (window + 1) * instance_.window; ++t) {
      for (int j = 0; j < units.columns(); ++j) units[type][j] += guide.counts[type][t][j];
    }
  }
  const std::vector<float> left = knapsacks_.shortfalls(window, values_of<float>(multipliers),
                                                        tuning::kRampWidth * step, units);
  int at = 0;
  for (const SparseScenario& scenario : scenarios_[window]) {
    for (const int i : scenario.support) {
      multipliers[at].climb(left[at], step, instance_.service_costs.unmet[i]);
      ++at;
    }
  }
}

void DualAscent::climb_rows(DualPoint& multipliers, const Guide& guide, double step) const {
  Matrix<double> units(instance_.periods(), instance_.sites());
  for (int cell = 0; cell < length(units.cells()); ++cell) {
    for (const Matrix<double>& counts : guide.counts) units.cells()[cell] += counts.cells()[cell];
    multipliers.crowding.cells()[cell].climb(
        units.cells()[cell] - instance_.domain.upper.cells()[cell], step, kInfinity);
  }
  for (int at = 0; at < context_.rows.size(); ++at) {
    const CountRow& row = context_.rows[at];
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

// Spending answers to a relative change in the price, so the step is a share of it.
void DualAscent::climb_budget(Multiplier& budget, const Guide& guide, double driving,
                              double step) const {
  double money = driving;
  for (int type = 0; type < length(guide.mix); ++type) {
    money += guide.mix[type] * instance_.idle_unit_cost(type);
    for (int cell = 0; const double units : guide.counts[type].cells())
      money += units * context_.networks->serve_cost(cell++ % instance_.sites());
  }
  const double scale = std::max(money, instance_.budget) - instance_.least_cost(guide.mix);
  if (scale <= 0) return;
  const double price =
      instance_.money_weight + budget.value + tuning::kLeastMoneyPrice * objective_ / scale;
  budget.climb((money - instance_.budget) / scale,
               tuning::kBudgetStep * price * step / price_scale_, kInfinity);
}

double DualAscent::load_of(const FleetMix& mix) const {
  const double share = demand_ / (std::max(1, sum(mix)) * instance_.periods());
  return share > 0 ? std::min(instance_.service_costs.capacity, share) : 1;
}

/// Replaces the guide's counts by those of the soft routes, and moves the multipliers by them.
void DualAscent::take_step(DualPoint& multipliers, const Terms& terms, Guide& guide, double step) {
  const FleetMix& mix = guide.mix;
  const double load = load_of(mix);
  std::vector<double> moved(mix.size());
  std::vector<double> driving(mix.size());
  parallel_for(length(mix), 10.0 * context_.networks->sink() * instance_.sites(), [&](int type) {
    if (mix[type] == 0) return;
    const SoftPaths paths = soft_paths(context_.networks[type], instance_.travel_of(type),
                                       terms.serve[type], terms.money_price, warmth_ * step * load);
    driving[type] = mix[type] * paths.driving;
    const std::span<double> counts = guide.counts[type].cells();
    for (int cell = 0; cell < length(counts); ++cell) {
      const double units = mix[type] * paths.shares.cells()[cell];
      moved[type] += std::max(0.0, counts[cell] - units);
      counts[cell] = units;
    }
  });
  const bool swings = sum(moved) > tuning::kMostSwing * sum(mix) * instance_.periods();
  warmth_ =
      std::max(tuning::kLeastWarmth, warmth_ * (swings ? tuning::kWarming : tuning::kCooling));
  parallel_for(instance_.windows(), effort_in_a_window(),
               [&](int window) { climb_window(window, multipliers.demand[window], guide, step); });
  climb_rows(multipliers, guide, step * load);
  if (instance_.has(Feature::kBudget)) climb_budget(multipliers.budget, guide, sum(driving), step);
}

Guide DualAscent::ascend(DualPoint& multipliers, const FleetMix& mix, int count, double first_step,
                         double last_step) {
  Guide mean{mix, std::vector(mix.size(), Matrix<double>(instance_.periods(), instance_.sites()))};
  Guide guide = mean;
  for (int done = 0; done < count; ++done) {
    const double step = price_scale_ * first_step *
                        portable_exp(portable_log(last_step / first_step) * done / count);
    take_step(multipliers, soft_terms(multipliers, step), guide, step);
    move_towards(mean, guide, 3.0 / (done + 3));
  }
  mean.money_price = instance_.money_weight + multipliers.budget.value;
  return mean;
}

}  // namespace waystop
