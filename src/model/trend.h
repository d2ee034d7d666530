#pragma once

#include <optional>

#include "waystop/problem.h"

namespace waystop {

/// The total of each sample.
std::vector<double> sample_totals(const Demand& demand);

/// A straight line through the samples' totals, by its two ends.
struct Trend {
  double first = 0;
  double last = 0;
};

/// None unless demand rises or falls by more than chance would explain, and by enough to matter.
std::optional<Trend> find_trend(const Demand& demand);

/// Whether samples far apart in time differ clearly more than neighbours do, place by place. That
/// shows demand on the move even where its total is steady. There must be four samples or more.
bool drifts(const Demand& demand);

}  // namespace waystop
