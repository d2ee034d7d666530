// A bound on every fleet at once, by Kelley's cutting planes over the whole numbers.
//
// Each ascent of the dual at one mix of types leaves a plane under the cost of all mixes. The next
// ascent is at the mix where the planes are lowest, and is longer and finer each time that it
// returns there. So poor mixes cost only a few rough steps.
#pragma once

#include <map>

#include "bounds/lagrangian/window_split.h"
#include "search/incumbent.h"

namespace waystop {

class MixAscent {
 public:
  /// `bytes` are for the multipliers of mixes that may return. `incumbent` takes the bounds.
  MixAscent(const SearchContext& context, Incumbent& incumbent, double bytes)
      : context_(context), incumbent_(incumbent), bytes_(bytes) {}

  /// Sets the distribution of demand, and begins from the best plan.
  void restart(WindowScenarios scenarios);
  /// Ascends at the lowest mix. Returns the steps taken.
  int raise();
  /// Bounds the lowest mix by `solve_windows`, if that has not been done to within `gap` already.
  /// Returns whether it did. The windows must split.
  bool split_windows(double gap, Effort effort, double bytes);

  [[nodiscard]] const FleetMix& lowest() const { return lowest_; }
  /// How often the lowest mix has been ascended.
  [[nodiscard]] int depth() const;
  /// Whether more ascents would add little.
  [[nodiscard]] bool exhausted() const;
  /// Of the last ascent or split.
  [[nodiscard]] const Guide& guide() const { return guide_; }

 private:
  struct Ascent {
    int depth = 0;
    double split_gap = 1;
    std::optional<DualPoint> multipliers;
  };

  [[nodiscard]] DualPoint nearest_multipliers() const;
  void find_lowest();

  const SearchContext& context_;
  Incumbent& incumbent_;
  double bytes_;
  std::optional<DualAscent> dual_;

  std::map<FleetMix, Ascent> ascents_;
  FleetMix lowest_;
  Guide guide_;
};

}  // namespace waystop
