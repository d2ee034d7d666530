#include "bounds/tours/demand_prices.h"

#include "bounds/tours/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// At most `most` means of runs of scenarios. Q is convex in demand, so they cost no more.
std::vector<Scenario> merged(std::vector<Scenario> scenarios, int most) {
  const int run = (length(scenarios) + most - 1) / most;
  std::vector<Scenario> means;
  for (int at = 0; at < length(scenarios); ++at) {
    Scenario& next = scenarios[at];
    if (at % run == 0) {
      means.push_back(std::move(next));
      continue;
    }
    Scenario& mean = means.back();
    mean.weight += next.weight;
    for (int i = 0; i < length(mean.demand); ++i)
      mean.demand[i] += (next.demand[i] - mean.demand[i]) * next.weight / mean.weight;
  }
  return means;
}

}  // namespace

DemandPrices::DemandPrices(const Instance& instance, const Slots& slots)
    : instance_(instance),
      slots_(slots),
      customers_of_(instance.sites()),
      windows_(instance.windows()),
      prizes_(slots.levels()) {
  for (int j = 0; j < instance.sites(); ++j) {
    for (int i = 0; i < instance.customers(); ++i) {
      if (instance.service_costs.access[j][i] < instance.service_costs.unmet[i])
        customers_of_[j].push_back(i);
    }
    pairs_ += 1 + length(customers_of_[j]);
  }
}

void DemandPrices::reweigh(const DemandModel& model, const Weights& weights) {
  if (!model.adaptive() && !windows_.front().empty()) return;
  const std::vector<double>& unmet = instance_.service_costs.unmet;
  const int most = 1 + static_cast<int>(tuning::kMostPricedPairs / pairs_ / length(windows_));
  for (int window = 0; window < length(windows_); ++window) {
    const std::vector<Priced> old = std::exchange(windows_[window], {});
    for (Scenario& scenario : merged(model.scenarios(window, weights), most)) {
      const auto known = std::ranges::lower_bound(old, scenario.outcome, {}, &Priced::outcome);
      const bool is_known = known != old.end() && known->outcome == scenario.outcome;
      windows_[window].push_back({std::move(scenario), is_known ? known->prices : unmet,
                                  std::vector<double>(unmet.size())});
    }
  }
  update_prizes();
}

double DemandPrices::work() const { return 30 * pairs_ * length(windows_) * length(windows_[0]); }

void DemandPrices::list_items(const Priced& scenario, int site) {
  items_.clear();
  for (const int i : customers_of_[site]) {
    const double profit = scenario.prices[i] - instance_.service_costs.access[site][i];
    if (profit > 0 && scenario.demand[i] > 0) items_.push_back({profit, i});
  }
  std::ranges::sort(items_, [](const Item& a, const Item& b) {
    return std::pair(a.profit, a.customer) > std::pair(b.profit, b.customer);
  });
}

template <typename Take>
void DemandPrices::fill(const Priced& scenario, double capacity, const Take& take) const {
  for (const Item& item : items_) {
    const double amount = std::min(capacity, scenario.demand[item.customer]);
    take(item, amount);
    capacity -= amount;
    if (capacity <= 0) return;
  }
}

void DemandPrices::update_prizes() {
  std::ranges::fill(prizes_, 0);
  revenue_ = 0;
  for (int window = 0; window < length(windows_); ++window) {
    for (const Priced& scenario : windows_[window]) {
      revenue_ += scenario.weight * dot(scenario.prices, scenario.demand);
      for (int j = 0; j < instance_.sites(); ++j) {
        list_items(scenario, j);
        for (int type = 0; type < length(instance_.types); ++type) {
          const Slot& slot = slots_.of(window, type)[j];
          for (int level = slot.first_level; const auto [least, most] : slot.levels) {
            const double capacity =
                most == kAnyNumber ? kInfinity : most * instance_.types[type].capacity;
            fill(scenario, capacity, [&](const Item& item, double amount) {
              prizes_[level] += scenario.weight * item.profit * amount;
            });
            ++level;
          }
        }
      }
    }
  }
}

void DemandPrices::subtract_served(const Priced& scenario, int window,
                                   std::span<const double> shares) {
  for (int type = 0; type < length(instance_.types); ++type) {
    for (int j = 0; j < instance_.sites(); ++j) {
      const Slot& slot = slots_.of(window, type)[j];
      for (int at = 0; at < length(slot.levels); ++at) {
        const double share = shares[slot.first_level + at];
        if (share <= 0) continue;
        list_items(scenario, j);
        fill(scenario, slot.levels[at].most * instance_.types[type].capacity,
             [&](const Item& item, double amount) { unserved_[item.customer] -= share * amount; });
      }
    }
  }
}

void DemandPrices::step(std::span<const double> shares, double size) {
  const std::vector<double>& unmet = instance_.service_costs.unmet;
  for (int window = 0; window < length(windows_); ++window) {
    for (Priced& scenario : windows_[window]) {
      unserved_ = scenario.demand;
      subtract_served(scenario, window, shares);
      for (int i = 0; i < length(unmet); ++i) {
        if (scenario.demand[i] <= 0) continue;
        double& direction = scenario.direction[i];
        const double slope = std::max(-2.0, unserved_[i] / scenario.demand[i]);
        direction += tuning::kNewestWeight * (slope - direction);
        scenario.prices[i] =
            std::clamp(scenario.prices[i] + size * unmet[i] * direction, 0.0, unmet[i]);
      }
    }
  }
  update_prizes();
}

}  // namespace waystop::rounds
