#include "bounds/tours/requests.h"

#include "support/soft_max.h"

namespace waystop::rounds {
namespace {

int credit_for(const Slot& slot, const Slot::Credit& credit, int periods) {
  return periods >= slot.top ? credit.most : std::min(periods, credit.most);
}

}  // namespace

Requests::Requests(const Instance& instance, const Slots& slots, std::span<Needs> needs)
    : stays(slots.layers(), slots.kinds()),
      levels(slots.levels()),
      credits(slots.quotas().size()),
      instance_(instance),
      slots_(slots),
      needs_(needs) {}

double Requests::choose(const Prices& prices, double temperature) {
  for (const std::span<double> means : {stays.cells(), std::span(levels), std::span(credits)})
    std::ranges::fill(means, 0);
  double gain = 0;
  for (int j = 0; j < slots_.sites(); ++j) {
    for (Needs& needs : needs_) needs[j].front().amount = 0;
    if (slots_.stays(j).is_regular) {
      gain += choose_pattern(prices, temperature, j);
      continue;
    }
    for (int layer = 0; layer < slots_.layers(); ++layer)
      gain += choose_level(prices, temperature, layer, j);
  }
  return gain;
}

double Requests::gain_of(const Prices& prices, const Use& use) const {
  const Slot& slot = slots_.at(use.layer, use.site);
  double gain = prices.prizes[slot.first_level + std::min(use.periods, slot.top)] -
                use.entries * needs_[use.layer][use.site].front().toll;
  for (const Slot::Credit& credit : slot.credits)
    gain += prices.quotas[credit.quota].price * credit_for(slot, credit, use.periods);
  return gain;
}

void Requests::record(const Use& use, double probability) {
  const Slot& slot = slots_.at(use.layer, use.site);
  levels[slot.first_level + std::min(use.periods, slot.top)] += probability;
  needs_[use.layer][use.site].front().amount += probability * use.entries;
  for (const Slot::Credit& credit : slot.credits)
    credits[credit.quota] += probability * credit_for(slot, credit, use.periods);
}

// The stays that reach a level are an unbounded knapsack.
double Requests::choose_level(const Prices& prices, double temperature, int layer, int site) {
  const Stays& own = slots_.stays(site);
  const int top = slots_.at(layer, site).top;
  const int lengths = own.lengths.size();
  const auto use_of = [&](int level) {
    return Use{layer, site, level, (level + slots_.longest_course() - 1) / slots_.longest_course()};
  };
  const int least = std::min(slots_.least_periods(site), top);
  cheapest_.assign(1, 0);
  options_.assign(1, least > 0 ? -kInfinity : 0);
  last_stay_.resize((top + 1) * lengths);
  for (int level = 1; level <= top; ++level) {
    const std::span last(&last_stay_[level * lengths], lengths);
    for (int periods = 1; periods <= lengths; ++periods) {
      last[periods - 1] =
          cheapest_[std::max(0, level - periods)] - prices.stays[layer][own.kind(periods)].price;
    }
    cheapest_.push_back(soft_max(last, temperature));
    options_.push_back(level < least ? -kInfinity
                                     : cheapest_.back() + gain_of(prices, use_of(level)));
  }
  const double gain = soft_max(options_, temperature);
  for (int level = 1; level <= top; ++level) record(use_of(level), options_[level]);
  for (int level = top; level > 0; --level) {
    for (int periods = 1; periods <= lengths && options_[level] > 0; ++periods) {
      const double probability = options_[level] * last_stay_[level * lengths + periods - 1];
      stays[layer][own.kind(periods)] += probability;
      options_[std::max(0, level - periods)] += probability;
    }
  }
  work += 40 + top * (30 + 8 * lengths);
  return gain;
}

template <typename Each>
void Requests::for_each_pattern(int site, const Each& each) const {
  const Span lengths = slots_.stays(site).lengths;
  for (const int repeat : instance_.repeats_of(site)) {
    const int fewest = (slots_.least_periods(site) - 1) / (instance_.periods() / repeat) + 1;
    for (const Pattern& pattern : slots_.patterns(repeat)) {
      for (int periods = std::max(lengths.first, fewest); periods < lengths.end; ++periods)
        each(pattern, periods, repeat >= instance_.travel.shift_length());
    }
  }
}

double Requests::choose_pattern(const Prices& prices, double temperature, int site) {
  const Stays& own = slots_.stays(site);
  options_.assign(1, slots_.least_periods(site) > 0 ? -kInfinity : 0);
  for_each_pattern(site, [&](const Pattern& pattern, int periods, bool are_apart) {
    double& gain = options_.emplace_back(0);
    for (const auto& [window, visits] : pattern) {
      gain += gain_of(prices, {window, site, visits * periods, are_apart ? visits : 1}) -
              visits * prices.stays[window][own.kind(periods)].price;
    }
    work += 25 * length(pattern);
  });
  const double gain = soft_max(options_, temperature);
  int option = 0;
  for_each_pattern(site, [&](const Pattern& pattern, int periods, bool are_apart) {
    const double probability = options_[++option];
    for (const auto& [window, visits] : pattern) {
      record({window, site, visits * periods, are_apart ? visits : 1}, probability);
      stays[window][own.kind(periods)] += probability * visits;
    }
  });
  return gain;
}

}  // namespace waystop::rounds
