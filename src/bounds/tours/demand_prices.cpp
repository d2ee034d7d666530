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

/// A customer's prices move as if it had at least this share of its highest demand.
constexpr double kLeastShareOfPeak = 0.2;

double usual_demand(const Instance& instance, int window, int customer) {
  const DemandSummary& summary = instance.demand.summary();
  return std::max(summary.mean[window][customer],
                  kLeastShareOfPeak * summary.high[window][customer]);
}

}  // namespace

DemandPrices::DemandPrices(const Instance& instance, const Slots& slots, std::span<Needs> needs)
    : instance_(instance),
      slots_(slots),
      needs_(needs),
      customers_of_(instance.sites()),
      shares_(instance.windows(), instance.customers()),
      nearest_(instance.customers(), kInfinity),
      windows_(instance.windows()),
      prizes_(slots.levels()),
      served_(instance.customers()) {
  std::vector<int> choices(instance.customers());
  for (int j = 0; j < instance.sites(); ++j) {
    for (int i = 0; i < instance.customers(); ++i) {
      const double cost = instance.service_costs.access[j][i];
      if (cost >= instance.service_costs.unmet[i]) continue;
      customers_of_[j].push_back({i, cost});
      nearest_[i] = std::min(nearest_[i], cost);
      choices[i] += slots.pools() + (instance.buildings.empty() ? 0 : 1);
    }
    pairs_ += 1 + length(customers_of_[j]);
    std::ranges::stable_sort(customers_of_[j], {}, &Access::cost);
    for (int at = 0; at < std::min(length(customers_of_[j]), tuning::kCustomersForASite); ++at) {
      for (Needs& layer : needs)
        layer[j].push_back({instance.sites() + customers_of_[j][at].customer});
    }
  }
  for (int i = 0; i < length(choices); ++i) {
    if (choices[i] == 1) nearest_[i] = kInfinity;  // The highest price then loses nothing.
  }
}

std::vector<Multiplier> DemandPrices::first_prices(int window, double offer) const {
  std::vector<Multiplier> prices;
  for (int i = 0; i < instance_.customers(); ++i) {
    const double demand = usual_demand(instance_, window, i);
    const double price = nearest_[i] + (demand > 0 ? offer / demand : 0);
    prices.push_back({std::min(price, instance_.service_costs.unmet[i])});
  }
  return prices;
}

void DemandPrices::reweigh(const DemandModel& model, const Weights& weights, double offer) {
  if (!model.adaptive() && !windows_.front().empty()) return;
  const int most = 1 + static_cast<int>(tuning::kMostPricedPairs / pairs_ / length(windows_));
  for (int window = 0; window < length(windows_); ++window) {
    const std::vector<Priced> old = std::exchange(windows_[window], {});
    for (Scenario& scenario : merged(model.scenarios(window, weights), most)) {
      const auto known = std::ranges::lower_bound(old, scenario.outcome, {}, &Priced::outcome);
      const bool is_known = known != old.end() && known->outcome == scenario.outcome;
      windows_[window].push_back(
          {std::move(scenario), is_known ? known->prices : first_prices(window, offer)});
    }
    for (int i = 0; i < instance_.customers(); ++i) {
      double demand = 0;
      for (const Priced& scenario : windows_[window])
        demand += scenario.weight * scenario.demand[i];
      shares_[window][i] = demand > 0 ? 1 / demand : 0;
    }
  }
}

double DemandPrices::work() const {
  return (25 * pairs_ * length(windows_) + 4 * slots_.levels()) * length(windows_[0]);
}

void DemandPrices::list_items(const Priced& scenario, int window, int site,
                              std::span<const Need> needs) {
  const std::span<const double> shares = shares_[window];
  items_.clear();
  for (int need = 1; const auto [i, cost] : customers_of_[site]) {
    const double toll = need < length(needs) ? needs[need].toll * shares[i] : 0;
    const double profit = scenario.prices[i].price - cost - toll;
    if (profit > 0 && scenario.demand[i] > 0) items_.push_back({profit, i, need});
    ++need;
  }
  std::ranges::sort(items_, [](const Item& a, const Item& b) {
    return std::pair(a.profit, a.customer) > std::pair(b.profit, b.customer);
  });
}

void DemandPrices::add_prizes(const Priced& scenario, int layer, int site) {
  const Slot& slot = slots_.at(layer, site);
  double taken = 0;
  double prize = 0;
  list_items(scenario, slots_.window(layer), site, needs_[layer][site]);
  int level = 1;
  for (const auto [profit, i, need] : items_) {
    for (; level < slot.top && level * slots_.capacity(layer) < taken + scenario.demand[i]; ++level)
      prizes_[slot.first_level + level] +=
          scenario.weight * (prize + profit * (level * slots_.capacity(layer) - taken));
    taken += scenario.demand[i];
    prize += profit * scenario.demand[i];
  }
  for (; level <= slot.top; ++level) prizes_[slot.first_level + level] += scenario.weight * prize;
}

double DemandPrices::serve_at_building(const Priced& scenario, int window, int site) {
  double room = instance_.building(window, site);
  if (room == 0) return 0;
  list_items(scenario, window, site, {});
  double prize = 0;
  for (const auto [profit, i, need] : items_) {
    const double served = std::min(room, scenario.demand[i]);
    room -= served;
    served_[i] += served;
    prize += profit * served;
  }
  return prize;
}

void DemandPrices::update_prizes() {
  std::ranges::fill(prizes_, 0);
  revenue_ = 0;
  for (int window = 0; window < length(windows_); ++window) {
    for (const Priced& scenario : windows_[window]) {
      for (int i = 0; i < instance_.customers(); ++i)
        revenue_ += scenario.weight * scenario.prices[i].price * scenario.demand[i];
      for (int j = 0; j < instance_.sites(); ++j) {
        revenue_ -= scenario.weight * serve_at_building(scenario, window, j);
        for (int pool = 0; pool < slots_.pools(); ++pool)
          add_prizes(scenario, window * slots_.pools() + pool, j);
      }
    }
  }
}

void DemandPrices::add_served(const Priced& scenario, int layer, int site,
                              std::span<const double> levels) {
  const Slot& slot = slots_.at(layer, site);
  levels = levels.subspan(slot.first_level, slot.top + 1);
  double higher = std::accumulate(levels.begin() + 1, levels.end(), 0.0);
  if (higher <= 0) return;
  list_items(scenario, slots_.window(layer), site, needs_[layer][site]);
  double taken = 0;
  int level = 1;
  for (const auto [profit, i, need] : items_) {
    double served = 0;
    for (; level < slot.top && level * slots_.capacity(layer) < taken + scenario.demand[i];
         ++level) {
      served += levels[level] * (level * slots_.capacity(layer) - taken);
      higher -= levels[level];
    }
    served += higher * scenario.demand[i];
    served_[i] += served;
    if (std::vector<Need>& needs = needs_[layer][site]; need < length(needs))
      needs[need].amount += scenario.weight * served * shares_[slots_.window(layer)][i];
    taken += scenario.demand[i];
  }
}

void DemandPrices::scale(double factor) {
  const std::vector<double>& unmet = instance_.service_costs.unmet;
  for (std::vector<Priced>& window : windows_) {
    for (Priced& scenario : window) {
      for (int i = 0; i < length(unmet); ++i) {
        double& price = scenario.prices[i].price;
        if (price < unmet[i]) price = std::min(price * factor, unmet[i]);
      }
    }
  }
}

void DemandPrices::step(std::span<const double> levels, double size) {
  balance_ = {};
  for (Needs& layer : needs_) {
    for (std::vector<Need>& needs : layer) {
      for (Need& need : std::span(needs).subspan(1)) need.amount = 0;
    }
  }
  const std::vector<double>& unmet = instance_.service_costs.unmet;
  for (int window = 0; window < length(windows_); ++window) {
    for (Priced& scenario : windows_[window]) {
      served_.assign(unmet.size(), 0);
      for (int j = 0; j < instance_.sites(); ++j) serve_at_building(scenario, window, j);
      for (int pool = 0; pool < slots_.pools(); ++pool) {
        for (int j = 0; j < instance_.sites(); ++j)
          add_served(scenario, window * slots_.pools() + pool, j, levels);
      }
      for (int i = 0; i < length(unmet); ++i) {
        if (scenario.demand[i] <= 0) continue;
        const double own_size = std::min(size / usual_demand(instance_, window, i),
                                         tuning::kLongestDemandStep * unmet[i]);
        if (const double price = scenario.prices[i].price; price < unmet[i])
          balance_.add(scenario.weight * price, scenario.demand[i], served_[i]);
        scenario.prices[i].step(1, served_[i] / scenario.demand[i], own_size, unmet[i]);
      }
    }
  }
}

}  // namespace waystop::rounds
