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

int CountRow::Group::units(std::span<const int> layout) const {
  int total = 0;
  for (const int site : sites) total += layout[site];
  return total;
}

int CountRow::value(const Counts& counts) const {
  int total = 0;
  for (const Group& group : groups) {
    for (int t = 0; t < counts.rows(); ++t)
      total += std::min(group.caps[t], group.units(counts[t]));
  }
  return total;
}

bool CountRow::holds(const Counts& counts) const {
  const int total = value(counts);
  return total >= lower && total <= upper;
}

}  // namespace waystop
