#pragma once

#include <optional>

#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop {

/// A table of the search's progress on standard error, thinned to what a person can follow.
class ProgressPrinter {
 public:
  /// Unless `thinned`, every report gets a row.
  explicit ProgressPrinter(bool thinned = true) : thinned_(thinned) {}

  void show(const Progress& progress);
  /// Prints the last report if it was held back.
  void finish();
  /// `on_step`, after `finish`: the plan in hand is on show for as long as other steps take.
  std::function<void(const Steps&)> before(std::function<void(const Steps&)> on_step);

 private:
  bool thinned_;
  std::optional<Progress> shown_;
  std::optional<Progress> held_back_;
};

/// A line on standard error now and then, for a job that takes more than a moment.
class StepPrinter {
 public:
  explicit StepPrinter(std::string doing) : doing_(std::move(doing)) {}

  void operator()(const Steps& steps);

 private:
  std::string doing_;
  Stop clock_;
  double next_ = 0.3;
};

/// The same for a slow reading of files.
class ReadingPrinter {
 public:
  void operator()(std::string_view doing, double share);

 private:
  Stop clock_;
  double next_ = 1;
};

/// The end of a solver's log: the work done, and the time by phase.
std::string describe(const Statistics& statistics);

}  // namespace waystop
