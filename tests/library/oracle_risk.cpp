#include "oracle_risk.h"

#include <algorithm>
#include <cmath>

namespace waystop::testing {
namespace {

double plain_cvar(const std::vector<double>& costs, double level) {
  double least = HUGE_VAL;
  for (const double threshold : costs) {
    double above = 0;
    for (const double cost : costs) above += std::max(0.0, cost - threshold);
    least = std::min(least, threshold + above / (std::ssize(costs) * (1 - level)));
  }
  return least;
}

struct ThreePoints {
  double low;
  double mean;
  double high;
  double low_until = 0;
  double high_from = 1;
};

ThreePoints three_points(const Demand& demand, int t, int i) {
  const auto count = static_cast<double>(demand.samples.size());
  ThreePoints cell{demand.low[t][i], 0, demand.high[t][i]};
  for (const Matrix<double>& sample : demand.samples) cell.mean += sample[t][i];
  cell.mean = std::clamp(cell.mean / count, cell.low, cell.high);
  double mad = 0;
  for (const Matrix<double>& sample : demand.samples)
    mad += std::abs(sample[t][i] - cell.mean) / count;
  if (!demand.mad.empty()) mad = demand.mad[t][i];
  if (cell.mean == cell.low || cell.mean == cell.high) return cell;
  mad =
      std::min(mad, 2 * (cell.mean - cell.low) * (cell.high - cell.mean) / (cell.high - cell.low));
  cell.low_until = mad / (2 * (cell.mean - cell.low));
  cell.high_from = 1 - mad / (2 * (cell.high - cell.mean));
  return cell;
}

}  // namespace

double PlainRisk::chain_cost(int t, const std::vector<double>& parked) const {
  std::vector<ThreePoints> cells;
  std::vector<double> breaks = {0, model_.cvar_level, 1};
  for (int i = 0; i < problem_.customer_count(); ++i) {
    cells.push_back(three_points(problem_.demand, t, i));
    breaks.insert(breaks.end(), {cells.back().low_until, cells.back().high_from});
  }
  std::ranges::sort(breaks);
  double total = 0;
  for (std::size_t at = 1; at < breaks.size(); ++at) {
    const double u = (breaks[at - 1] + breaks[at]) / 2;
    std::vector<double> demand;
    for (const ThreePoints& cell : cells) {
      demand.push_back(u < cell.low_until ? cell.low : u > cell.high_from ? cell.high : cell.mean);
    }
    const double tail = u > model_.cvar_level ? model_.cvar_weight / (1 - model_.cvar_level) : 0;
    total += (breaks[at] - breaks[at - 1]) * (1 - model_.cvar_weight + tail) *
             serve_plainly(problem_, parked, demand);
  }
  return total;
}

std::vector<PlainRisk::Raised> PlainRisk::raise(int t, const std::vector<double>& parked,
                                                std::span<const double> sample) const {
  std::vector<Raised> raised;
  for (unsigned set = 0; set < (model_.radius > 0 ? 1U << sample.size() : 1); ++set) {
    std::vector<double> demand(sample.begin(), sample.end());
    double distance = 0;
    for (unsigned i = 0; i < demand.size(); ++i) {
      if ((set >> i) % 2 == 1) demand[i] = problem_.demand.high[t][i];
      distance += demand[i] - sample[i];
    }
    raised.push_back({serve_plainly(problem_, parked, demand), distance});
  }
  return raised;
}

std::vector<const PlainRisk::Period*> PlainRisk::periods(const PlainCapacity& capacity) {
  std::vector<const Period*> found;
  for (int t = 0; t < std::ssize(capacity); ++t) {
    const auto [entry, fresh] = known_.try_emplace({t, capacity[t]});
    found.push_back(&entry->second);
    if (!fresh) continue;
    if (model_.name == ModelName::kMad) {
      entry->second.chain = chain_cost(t, capacity[t]);
      continue;
    }
    for (const Matrix<double>& sample : problem_.demand.samples) {
      entry->second.raised.push_back(raise(t, capacity[t], sample[t]));
    }
  }
  return found;
}

// The function of the price on distance is convex, so thirds close in on its least value.
double PlainRisk::worst(const std::vector<const Period*>& periods, double level) const {
  const auto at_price = [&](double price) {
    std::vector<double> gains(problem_.sample_count());
    for (const Period* period : periods) {
      for (std::size_t s = 0; s < gains.size(); ++s) {
        double most = 0;
        for (const auto& [cost, distance] : period->raised[s])
          most = std::max(most, cost - price * distance);
        gains[s] += most;
      }
    }
    return price * model_.radius / (1 - level) + plain_cvar(gains, level);
  };
  double low = 0;
  double high = 0;
  for (const Customer& customer : problem_.customers)
    high = std::max(high, customer.priority * problem_.costs.unmet);
  for (int step = 0; step < 110 && model_.radius > 0; ++step) {
    const double third = (high - low) / 3;
    at_price(low + third) < at_price(high - third) ? high -= third : low += third;
  }
  return at_price(low);
}

double PlainRisk::value(const PlainCapacity& capacity) {
  if (model_.name == ModelName::kMad) return at_least(capacity);
  const std::vector<const Period*> all = periods(capacity);
  return (1 - model_.cvar_weight) * worst(all, 0) +
         model_.cvar_weight * worst(all, model_.cvar_level);
}

// One allowed distribution: the same share of every sample goes to the highs.
double PlainRisk::at_least(const PlainCapacity& capacity) {
  std::vector<double> costs(problem_.sample_count());
  double chains = 0;
  double rise = 0;
  double distance = 0;
  for (const Period* period : periods(capacity)) {
    chains += period->chain;
    for (std::size_t s = 0; s < period->raised.size(); ++s) {
      costs[s] += period->raised[s].front().cost;
      rise += (period->raised[s].back().cost - period->raised[s].front().cost) /
              problem_.sample_count();
      distance += period->raised[s].back().distance / problem_.sample_count();
    }
  }
  const double mean =
      plain_cvar(costs, 0) + (distance > 0 ? rise * std::min(1.0, model_.radius / distance) : 0);
  const double tail = std::max(mean, plain_cvar(costs, model_.cvar_level));
  return chains + (1 - model_.cvar_weight) * mean + model_.cvar_weight * tail;
}

}  // namespace waystop::testing
