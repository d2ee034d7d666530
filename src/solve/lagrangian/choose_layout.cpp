#include "solve/lagrangian/choose_layout.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {
namespace {

/// Further units at one site that would each earn `profit` above their dual.
struct Offer {
  double profit;
  int site;
  int units;
};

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
  offers.clear();
  double value = cut.constant;
  int room = choices.max_units;
  for (int j = 0; j < length(layout); ++j) {
    int units = layout[j] = choices.lower[j];
    const SiteGain& gain = cut.gains[j];
    room -= units;
    if (units > 0) value += units * duals[j] - gain.of_all(units);
    if (units == choices.upper[j] || gain.first <= duals[j]) continue;
    for (const SiteGain::Run& run : gain.runs()) {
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
