#include "bounds/branch_and_price/free_fleet.h"

#include "bounds/branch_and_price/dual/choose_layout.h"
#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {

FreeFleet::FreeFleet(const Network& network, const Domain& domain, const Stop& stop)
    : domain_(domain),
      stop_(stop),
      unit_cost_(network.unit_cost()),
      least_units_(domain.min_units) {
  for (int j = 0; j < network.sites(); ++j) serve_cost_.push_back(network.serve_cost(j));
  for (int t = 0; t < network.periods(); ++t) {
    least_units_ = std::max(least_units_, sum(domain.lower[t]));
  }
}

double FreeFleet::choose(int period, const Cut& cut, int units, std::span<int> layout) const {
  return choose_layout(cut, serve_cost_, Choices::within(domain_, period, units), layout);
}

double FreeFleet::with(int units, std::span<const Cut> cuts, Counts& counts) const {
  std::vector<double> values(cuts.size());
  parallel_for(length(cuts), 20.0 * counts.columns(), [&](int t) {
    stop_.check();
    values[t] = choose(t, cuts[t], units, counts[t]);
  });
  return unit_cost_ * units + sum(values);
}

// The value is convex in the fleet size. Strides that double from the guess soon bracket its least.
FreeFleet::Choice FreeFleet::best(std::span<const Cut> cuts, Counts& counts, int guess) const {
  int low = least_units_;
  int high = domain_.max_units;
  if (low > high) return {kInfinity, high};
  for (int stride = 1; low < high; stride = std::min(2 * stride, high - low + 1)) {
    if (guess < low || guess >= high) {
      guess = stride == 1 ? std::clamp(guess, low, high - 1) : (low + high) / 2;
    }
    if (with(guess + 1, cuts, counts) < with(guess, cuts, counts)) {
      low = guess + 1;
      guess += stride;
    } else {
      high = guess;
      guess -= stride;
    }
  }
  return {with(low, cuts, counts), low};
}

}  // namespace waystop
