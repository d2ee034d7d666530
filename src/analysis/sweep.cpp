#include <cmath>

#include "analysis/settings.h"
#include "analysis/unchecked.h"
#include "analysis/what_if.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::size_t kMostPoints = 10'000;

std::vector<std::vector<double>> grid_of(const std::vector<Axis>& axes) {
  if (axes.empty() || axes.size() > 2 || (axes.size() == 2 && axes[0].setting == axes[1].setting)) {
    refuse("a sweep needs one setting to vary, or two different ones");
  }
  std::vector<std::vector<double>> grid = {{}};
  for (const Axis& axis : axes) {
    if (axis.values.empty() || grid.size() * axis.values.size() > kMostPoints) {
      refuse("a sweep needs from 1 to {} points; change the values of {}", grouped(kMostPoints),
             quote(axis.setting));
    }
    for (const std::vector<double>& start : std::exchange(grid, {})) {
      for (const double value : axis.values) grid.emplace_back(start).push_back(value);
    }
  }
  return grid;
}

/// A search soon trims a plan that overspends, but is slow to add a day that the money only just
/// pays for. So rising budgets are planned from the last to the first.
bool is_planned_backwards(const Axis& axis) {
  return axis.setting == kBudget && std::ranges::is_sorted(axis.values);
}

}  // namespace

// Neighbouring points make short chains, in which each starts from the plan before it. The chains
// run side by side, and do not depend on the number of threads.
Sweep unchecked::sweep(const Problem& problem, const std::vector<Axis>& axes,
                       const SweepOptions& options) {
  const std::vector<std::vector<double>> grid = grid_of(axes);
  WhatIf what_if(problem, axes, options);
  Job& job = what_if.job();
  const int count = length(grid);
  // A plan with few changes is also one with more, so a whole row of those is one chain.
  const int chain = axes.back().setting == kMaxChanges || axes.back().setting == kMaxMoves
                        ? length(axes.back().values)
                        : std::clamp((count + 3) / 4, 1, 4);
  const int chains = (count + chain - 1) / chain;
  const bool backwards = is_planned_backwards(axes.back());
  std::vector<std::optional<SweepPoint>> slots(count);
  std::atomic<int> waiting = count;
  job.expect(count);
  job.share(chains, [&](int index, const Allowance& allowance) {
    const int end = std::min(count, (index + 1) * chain);
    const SweepPoint* last = nullptr;
    for (int turn = index * chain; turn < end; ++turn) {
      const int at = backwards ? count - 1 - turn : turn;
      const double rounds =
          std::max(1.0 * (end - turn), std::ceil(1.0 * waiting-- / std::min(chains, job.slots())));
      std::optional<SweepPoint>& slot = slots[at];
      slot = what_if.plan(grid[at], last, 1 / rounds, allowance);
      if (slot) last = &*slot;
    }
  });
  std::vector<SweepPoint> points;
  for (std::optional<SweepPoint>& slot : slots) {
    if (slot) points.push_back(std::move(*slot));
  }
  const bool complete = length(points) == count;
  return what_if.result(std::move(points), complete);
}

}  // namespace waystop
