#pragma once

#include <optional>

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

}  // namespace waystop::cli
