#pragma once

#include <span>

namespace waystop {

/// How a count moves from one time to the next, over all places.
class CountTrend {
 public:
  /// One place's counts, in the order of time.
  void see(std::span<const double> counts);

  /// But for a rare correction, or a new start each month or year.
  [[nodiscard]] bool never_falls() const;
  /// Whether the first counts are about as large as a step, as where a total starts from nothing.
  [[nodiscard]] bool starts_from_nothing() const;

 private:
  double places_ = 0;
  double firsts_ = 0;
  double gained_ = 0;
  double rises_ = 0;
  double level_ = 0;
  double falls_ = 0;
  double restarts_ = 0;
};

/// Turns one place's running total into what each time added to it. A fall to less than half is a
/// new start, and a smaller one a correction. A first total far above the later steps holds earlier
/// demand too, so the usual step stands in for it.
void take_differences(std::span<double> totals);

}  // namespace waystop
