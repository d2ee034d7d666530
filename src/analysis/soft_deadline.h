#pragma once

#include "support/stop.h"
#include "waystop/statistics.h"

namespace waystop {

/// Ends a search at a time, but not before it has a real plan: one that improves on the plan that
/// merely obeys the rules. Call it with each report of progress.
class SoftDeadline {
 public:
  /// `seconds` count from the start of `stop`, which must outlive this.
  SoftDeadline(Stop& stop, double seconds) : stop_(stop), seconds_(seconds) {}

  void operator()(const Progress& progress) {
    first_ = std::max(first_, progress.objective);
    if (progress.objective < first_) stop_.end_by(seconds_);
  }

 private:
  Stop& stop_;
  double seconds_;
  double first_ = 0;
};

}  // namespace waystop
