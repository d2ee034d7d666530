#include "bounds/branch_and_price/dual/choose_layout.h"

#include <algorithm>

#include "bounds/branch_and_price/tuning.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Further units at one site that would each earn `profit` above their dual.
struct Offer {
  double profit;
  int site;
  int units;
};

/// The sites whose next unit would earn a profit, and whose profit is among the `room` highest.
/// No other site gets a unit. Which sites those are is hard to predict, so nothing branches on it.
std::span<const int> promising_sites(std::span<const double> profits, int room) {
  thread_local std::vector<int> sites;
  thread_local std::vector<float> keys;
  sites.resize(profits.size());
  keys.resize(profits.size() + kLanes);
  int count = 0;
  for (int j = 0; j < length(profits); ++j) {
    sites[count] = j;
    keys[count] = static_cast<float>(profits[j]);
    count += profits[j] > 0 ? 1 : 0;
  }
  if (count <= room || count > tuning::kMostSitesToRank) return std::span(sites).first(count);
  const int padded = (count + kLanes - 1) / kLanes * kLanes;
  std::fill(&keys[count], keys.data() + padded, 0.0F);
  int kept = 0;
  vectorised([&, key = keys.data(), site = sites.data()] {
    for (int at = 0; at < count; ++at) {
      int higher = 0;  // Rounding can only make ties, which keep more sites.
      for (int other = 0; other < padded; ++other) higher += key[other] > key[at] ? 1 : 0;
      site[kept] = site[at];
      kept += higher < room ? 1 : 0;
    }
  });
  return std::span(sites).first(kept);
}

}  // namespace

Choices Choices::within(const Domain& domain, int period, int max_units) {
  return {{domain.lower[period].begin(), domain.lower[period].end()},
          {domain.upper[period].begin(), domain.upper[period].end()},
          max_units};
}

int Choices::room() const {
  int left = max_units;
  for (int j = 0; j < length(lower); ++j) {
    if (lower[j] > upper[j]) return -1;
    left -= lower[j];
  }
  return left;
}

double choose_layout(const Cut& cut, std::span<const double> duals, const Choices& choices,
                     std::span<int> layout) {
  thread_local std::vector<Offer> offers;
  thread_local std::vector<double> profits;
  offers.clear();
  profits.resize(layout.size());
  double value = cut.constant;
  int room = choices.max_units;
  for (int j = 0; j < length(layout); ++j) {
    const int units = layout[j] = choices.lower[j];
    double next = cut.gains[j].first;
    if (units > 0) {
      room -= units;
      value += units * duals[j] - cut.gains[j].of_all(units);
      next = cut.gains[j].of_unit(units + 1);
    }
    profits[j] = (next - duals[j]) * std::min(choices.upper[j] - units, 1);
  }
  for (const int j : promising_sites(profits, room)) {
    int units = layout[j];
    for (const SiteGain::Run& run : cut.gains[j].runs()) {
      const int last = std::min(run.last, choices.upper[j]);
      if (last <= units) continue;
      if (run.gain <= duals[j]) break;
      offers.push_back({run.gain - duals[j], j, last - units});
      units = last;
    }
  }
  const auto top = offers.begin() + std::min(room, length(offers));
  std::ranges::nth_element(offers, top, std::greater(), &Offer::profit);
  if (std::any_of(offers.begin(), top, [](const Offer& offer) { return offer.units > 1; })) {
    std::ranges::sort(offers.begin(), top, std::greater(), &Offer::profit);
  }
  for (auto offer = offers.begin(); offer != top && room > 0; ++offer) {
    const int units = std::min(offer->units, room);
    layout[offer->site] += units;
    value -= units * offer->profit;
    room -= units;
  }
  return value;
}

}  // namespace waystop
