#include "instance/domain.h"

#include "support/numbers.h"

namespace waystop {

bool Domain::admits(int period, std::span<const int> layout) const {
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] < lower[period][j] || layout[j] > upper[period][j]) return false;
  }
  return true;
}

bool Domain::contains(const Counts& counts, int units) const {
  for (int t = 0; t < counts.rows(); ++t) {
    if (!admits(t, counts[t])) return false;
  }
  return units >= min_units && units <= max_units;
}

bool CountRow::holds(const Counts& counts) const {
  double total = 0;
  for (const auto& [period, slot, factor] : terms) total += factor * counts[period][slot];
  return total >= lower && total <= upper;
}

}  // namespace waystop
