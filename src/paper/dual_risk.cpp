#include "paper/dual_risk.h"

#include <cmath>

#include "paper/scope.h"

namespace waystop::paper {

double least_cost(const Instance& instance, int t) {
  double cost = 0;
  for (int i = 0; i < instance.customers(); ++i) {
    double nearest = unmet_cost(instance);
    for (int j = 0; j < instance.sites(); ++j)
      nearest = std::min(nearest, instance.service_costs.access[j][i]);
    cost += nearest * instance.demand.summary().low[t][i];
  }
  return cost;
}

DualRisk::DualRisk(Program& master, const Instance& instance, const PaperOptions& aids,
                   const FirstStage& first, Measure measure)
    : instance_(instance),
      model_(instance.model),
      aids_(aids),
      first_(first),
      measure_(measure),
      summary_(instance.demand.summary()),
      price_up_(instance.periods(), instance.customers()),
      price_down_(price_up_) {
  model_.name == ModelName::kMad ? add_moment_prices(master) : add_distance_price(master);
  delta_ = Matrix<Linear>(length(centres_), instance.periods());
  if (measure == kCvar) zeta_ = master.continuous();
  Linear mean;
  for (int s = 0; s < delta_.rows(); ++s) {
    for (int t = 0; t < delta_.columns(); ++t) {
      delta_[s][t] = master.continuous(aids_.lower_bounds ? least_cost(instance, t) : 0);
    }
    Linear term = total(delta_[s]);
    if (measure == kCvar) {
      const Linear excess = master.continuous();
      master.require(excess >= term - zeta_);
      master.require(excess >= floor_);
      term = excess;
    }
    mean += 1.0 / delta_.rows() * term;
  }
  estimate_ = zeta_ + (measure == kCvar ? 1 / (1 - model_.cvar_level) : 1) * (budget_ + mean);
}

// One more unit of demand costs from 0 to gamma, so no price need lie outside that range.
void DualRisk::add_moment_prices(Program& master) {
  centres_ = {summary_.mean};
  for (int t = 0; t < instance_.periods(); ++t) {
    for (int i = 0; i < instance_.customers(); ++i) {
      const Linear rho = master.continuous(0, unmet_cost(instance_));
      const Linear psi = master.continuous(0, unmet_cost(instance_));
      price_up_[t][i] = psi + rho;
      price_down_[t][i] = psi - rho;
      budget_ += summary_.mad[t][i] * psi;
      if (measure_ == kMean) continue;
      const Linear gain = master.continuous();
      master.require(gain >= (summary_.low[t][i] - summary_.mean[t][i]) * price_down_[t][i]);
      floor_ += gain;
    }
  }
}

void DualRisk::add_distance_price(Program& master) {
  centres_.assign(instance_.demand.samples().begin(), instance_.demand.samples().end());
  const Linear rho = master.continuous(0, unmet_cost(instance_));
  std::ranges::fill(price_up_.cells(), rho);
  price_down_ = price_up_;
  budget_ = model_.radius * rho;
}

std::vector<Cell> DualRisk::cells(int s, int t, std::span<const double> values) const {
  std::vector<Cell> cells;
  for (int i = 0; i < instance_.customers(); ++i) {
    cells.push_back({summary_.low[t][i], centres_[s][t][i], summary_.high[t][i],
                     price_up_[t][i].at(values), price_down_[t][i].at(values)});
  }
  return cells;
}

Linear DualRisk::cut(int t, const WorstDemand& point) const {
  Linear cut = point.products;
  for (int j = 0; j < instance_.sites(); ++j) cut += -point.savings[j] * first_.counts(t)[j];
  for (int i = 0; i < instance_.customers(); ++i) {
    cut += -std::abs(point.moved[i]) * (point.moved[i] > 0 ? price_up_ : price_down_)[t][i];
  }
  return cut;
}

Separation DualRisk::separate(std::span<const double> values, const DemandSearch& search) const {
  Separation found;
  const auto add_if_violated = [&](Relation row) {
    if (row.difference.at(values) > 0) found.cuts.push_back(std::move(row));
  };
  const double zeta = zeta_.at(values);
  double mean = 0;
  for (int s = 0; s < delta_.rows(); ++s) {
    Linear all_periods;
    double cost = 0;
    for (int t = 0; t < delta_.columns(); ++t) {
      std::vector<double> counts;
      for (const Linear& count : first_.counts(t)) counts.push_back(count.at(values));
      const std::vector<WorstDemand> points = search(t, cells(s, t, values), counts);
      if (aids_.period_cuts) {
        for (const WorstDemand& point : points) add_if_violated(delta_[s][t] >= cut(t, point));
      }
      const WorstDemand& worst = *std::ranges::max_element(points, {}, &WorstDemand::bound);
      all_periods += cut(t, worst);
      cost += worst.bound;
    }
    if (!aids_.period_cuts) add_if_violated(total(delta_[s]) >= all_periods);
    mean += (measure_ == kCvar ? std::max(cost - zeta, floor_.at(values)) : cost) / delta_.rows();
  }
  found.value =
      zeta + (budget_.at(values) + mean) / (measure_ == kCvar ? 1 - model_.cvar_level : 1);
  return found;
}

}  // namespace waystop::paper
