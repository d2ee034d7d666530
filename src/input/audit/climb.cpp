#include "input/audit/climb.h"

#include <algorithm>
#include <utility>

#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kMostStepsInAFirst = 3;

bool starts_again(double before, double total) { return 2 * total < before; }

}  // namespace

void CountTrend::see(std::span<const double> counts) {
  if (counts.size() < 2) return;
  ++places_;
  firsts_ += counts.front();
  for (std::size_t at = 1; at < counts.size(); ++at) {
    const double step = counts[at] - counts[at - 1];
    gained_ += std::max(0.0, step);
    if (step >= 0) {
      ++(step > 0 ? rises_ : level_);
    } else {
      ++(starts_again(counts[at - 1], counts[at]) ? restarts_ : falls_);
    }
  }
}

// Demand that grows through each week starts again after six rises, and is no running total.
bool CountTrend::never_falls() const {
  return rises_ >= std::max(10.0, 6 * places_) && 3 * rises_ >= level_ &&
         30 * falls_ + 15 * restarts_ <= rises_;
}

bool CountTrend::starts_from_nothing() const {
  return firsts_ * rises_ <= kMostStepsInAFirst * gained_ * places_;
}

void take_differences(std::span<double> totals) {
  double reached = 0;
  for (double& total : totals) {
    if (starts_again(reached, total)) reached = 0;
    const double step = std::max(0.0, total - reached);
    reached += step;
    total = step;
  }
  if (totals.size() < 2) return;
  const std::vector<double> later(totals.begin() + 1, totals.end());
  if (totals.front() > kMostStepsInAFirst * std::ranges::max(later)) totals.front() = median(later);
}

}  // namespace waystop
