#pragma once

#include <optional>

#include "support/stop.h"
#include "waystop/solve.h"

namespace waystop::cli {

/// A table of the search's progress on standard error, thinned to what a person can follow.
class ProgressPrinter {
 public:
  /// `offset` is the time that the command had used before the search began.
  explicit ProgressPrinter(double offset) : offset_(offset) {}

  void show(const Progress& progress);
  /// Prints the last report if it was held back.
  void finish();

 private:
  double offset_;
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

}  // namespace waystop::cli
