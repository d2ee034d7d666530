#include "plans/rerouting/window_costs.h"

#include <bit>

#include "plans/rerouting/tuning.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111eb;
  return bits ^ bits >> 31U;
}

std::uint64_t hash_of(std::span<const double> capacity) {
  std::uint64_t hash = 1;
  for (int j = 0; j < length(capacity); ++j) {
    if (capacity[j] > 0)
      hash = scrambled(scrambled(hash + j) + std::bit_cast<std::uint64_t>(capacity[j]));
  }
  return hash;
}

}  // namespace

double StaySavings::at(int site, int periods) const {
  if (periods == 0) return 0;
  const int column = std::min(periods, amounts_.columns()) - 1;
  const double amount = amounts_[site][column];
  return exact_[site][column] != 0 ? amount : std::max(0.0, amount - excess_[column].value_or(0));
}

WindowCosts::WindowCosts(const Instance& instance, WindowScenarios scenarios, double bytes,
                         const Stop& stop)
    : instance_(instance),
      scenarios_(std::move(scenarios)),
      most_bytes_(bytes),
      stop_(stop),
      caches_(instance.windows()) {
  for (int window = 0; window < length(scenarios_); ++window) {
    for (const SparseScenario& scenario : scenarios_[window])
      caches_[window].demands += 2 + length(scenario.support);
  }
}

void WindowCosts::count_work(int window, std::span<const double> capacity, int more_sites) {
  const auto open =
      static_cast<double>(std::ranges::count_if(capacity, [](double room) { return room > 0; }));
  caches_[window].work += caches_[window].demands * (20 + 6 * open + 4 * more_sites);
}

double WindowCosts::work() const {
  double total = 0;
  for (const Cache& cache : caches_) total += cache.work;
  return total;
}

void WindowCosts::for_each(Span windows, const std::function<void(int)>& task) {
  parallel_for(windows.size(), 50 * caches_[windows.first].demands,
               [&](int at) { task(windows.first + at); });
}

double WindowCosts::cost(int window, std::span<const double> capacity) {
  if (!has_demand()) return 0;
  auto& costs = caches_[window].costs;
  const std::uint64_t hash = hash_of(capacity);
  if (const auto known = costs.find(hash); known != costs.end()) return known->second;
  stop_.check();
  count_work(window, capacity, 0);
  thread_local Transport transport;
  transport.park(instance_.service_costs, capacity);
  double total = 0;
  for (const SparseScenario& scenario : scenarios_[window])
    total += scenario.weight * transport.serve(scenario.demand, scenario.support);
  return costs[hash] = total;
}

StaySavings& WindowCosts::savings(int window, std::span<const double> capacity, int type) {
  const auto [entry, fresh] = caches_[window].savings.try_emplace(hash_of(capacity) + type);
  StaySavings& savings = entry->second;
  if (!fresh) return savings;
  const int longest = std::min(instance_.window, tuning::kLongestPricedStay);
  savings.amounts_ = Matrix<double>(instance_.sites(), longest);
  savings.exact_ = Matrix<char>(instance_.sites(), longest);
  savings.excess_.resize(longest);
  count_work(window, capacity, instance_.sites());
  thread_local Transport transport;
  DemandKnapsack knapsack;
  transport.park(instance_.service_costs, capacity);
  std::vector<double> prices;
  for (const SparseScenario& scenario : scenarios_[window]) {
    stop_.check();
    transport.serve(scenario.demand, scenario.support);
    prices.clear();
    for (const int i : scenario.support) prices.push_back(transport.marginal_cost(i));
    for (int j = 0; j < instance_.sites(); ++j) {
      knapsack.open(scenario, prices, instance_.service_costs.access[j]);
      for (int at = 0; at < longest; ++at)
        savings.amounts_[j][at] +=
            scenario.weight * knapsack.fill((at + 1) * instance_.types[type].capacity);
    }
  }
  return savings;
}

bool WindowCosts::settle(int window, std::span<const double> capacity, int type, int site,
                         int periods) {
  StaySavings& known = savings(window, capacity, type);
  const int column = std::min(periods, known.amounts_.columns()) - 1;
  if (known.exact_[site][column] != 0) return false;
  std::vector<double> more(capacity.begin(), capacity.end());
  more[site] += (column + 1) * instance_.types[type].capacity;
  const double saved = cost(window, capacity) - cost(window, more);
  const double excess = known.amounts_[site][column] - saved;
  known.excess_[column] = std::min(known.excess_[column].value_or(excess), excess);
  known.amounts_[site][column] = saved;
  known.exact_[site][column] = 1;
  return true;
}

void WindowCosts::forget_if_full() {
  constexpr double kBytesForACost = 48;
  const double bytes_for_savings =
      200 + 9.0 * instance_.sites() * std::min(instance_.window, tuning::kLongestPricedStay);
  const double bytes = most_bytes_ / 2 / length(caches_);
  for (Cache& cache : caches_) {
    if (kBytesForACost * length(cache.costs) > bytes) cache.costs.clear();
    if (bytes_for_savings * length(cache.savings) > bytes) cache.savings.clear();
  }
}

}  // namespace waystop
