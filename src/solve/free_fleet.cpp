#include "solve/free_fleet.h"

#include "solve/relax/choose_layout.h"
#include "support/numbers.h"

namespace waystop {

FreeFleet::FreeFleet(const Network& network, const Box& box)
    : box_(box), unit_cost_(network.unit_cost()), least_units_(box.min_units) {
  for (int j = 0; j < network.sites(); ++j) serve_cost_.push_back(network.serve_cost(j));
  for (int t = 0; t < network.periods(); ++t)
    least_units_ = std::max(least_units_, sum(box.lower[t]));
}

double FreeFleet::choose(int period, const Cut& cut, int units, std::span<int> layout) const {
  return choose_layout(cut, serve_cost_, Choices::within(box_, period, units), layout);
}

double FreeFleet::with(int units, std::span<const Cut> cuts, Counts& counts) const {
  double value = unit_cost_ * units;
  for (int t = 0; t < length(cuts); ++t) value += choose(t, cuts[t], units, counts[t]);
  return value;
}

// The value is convex in the fleet size.
FreeFleet::Choice FreeFleet::best(std::span<const Cut> cuts, Counts& counts) const {
  if (least_units_ > box_.max_units) return {kInfinity, box_.max_units};
  int low = least_units_;
  for (int high = box_.max_units; low < high;) {
    const int middle = (low + high) / 2;
    if (with(middle + 1, cuts, counts) < with(middle, cuts, counts)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {with(low, cuts, counts), low};
}

}  // namespace waystop
