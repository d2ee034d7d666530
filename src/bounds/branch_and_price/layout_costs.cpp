#include "bounds/branch_and_price/layout_costs.h"

#include <cstdint>

#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kUnknown = -1;

}  // namespace

std::size_t LayoutHash::operator()(std::span<const int> layout) const {
  std::uint64_t hash = 0;
  for (const int units : layout) hash = hash * 0x9E3779B97F4A7C15U + units;
  return hash ^ (hash >> 32U);
}

double LayoutCosts::effort() const {
  return 100.0 * service_costs_.customers() * std::max(model_.outcome_count(0), 4);
}

const std::vector<double>& LayoutCosts::fill(int period, std::span<const int> layout,
                                             std::span<const double> wanted) {
  auto& known = known_[period];
  auto entry = known.find(layout);
  if (entry == known.end()) {
    const double bytes = 100.0 + 4.0 * length(layout) + 8.0 * length(wanted);
    if (bytes * length(known) * length(known_) > most_bytes_) known.clear();
    entry = known.try_emplace(Layout(layout.begin(), layout.end())).first;
  }
  std::vector<double>& costs = entry->second;
  if (costs.size() < wanted.size()) costs.resize(wanted.size(), kUnknown);
  std::vector<int> missing;
  for (int outcome = 0; outcome < length(wanted); ++outcome) {
    if (wanted[outcome] != 0 && costs[outcome] == kUnknown) missing.push_back(outcome);
  }
  const int batch = service_costs_.customers() < 100 ? 64 : 4;
  const int batches = (length(missing) + batch - 1) / batch;
  parallel_for(batches, 100.0 * batch * service_costs_.customers(), [&](int task) {
    thread_local Transport transport;
    stop_.check();
    transport.park(service_costs_, layout);
    for (int at = task * batch; at < std::min((task + 1) * batch, length(missing)); ++at) {
      costs[missing[at]] = model_.outcome_cost(period, missing[at], transport);
    }
  });
  return costs;
}

double LayoutCosts::cost(int period, std::span<const int> layout, std::span<const double> weights) {
  return dot(weights, fill(period, layout, weights));
}

std::vector<double> LayoutCosts::by_outcome(int period, std::span<const int> layout) {
  return fill(period, layout, std::vector<double>(model_.outcome_count(period), 1));
}

ByOutcome LayoutCosts::by_outcome(const Counts& counts) {
  ByOutcome costs(counts.rows());
  parallel_for(counts.rows(), effort(), [&](int t) { costs[t] = by_outcome(t, counts[t]); });
  return costs;
}

}  // namespace waystop
