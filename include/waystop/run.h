#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>

namespace waystop {

enum class Status {
  kOptimal,      ///< All that was asked for is done: for a plan, its gap is proven.
  kTimeLimit,    ///< Time ran out first.
  kInterrupted,  ///< The caller stopped it first.
  kRelaxed,      ///< `PaperOptions::mccormick` ran to its end, which proves nothing of the plan.
  kMemoryLimit,  ///< A search could go no further within its memory.
};

/// How far a job of many like steps has come.
struct Steps {
  int done = 0;
  int total = 0;
  double seconds_left = 0;  ///< An estimate.
};

struct Cluster;  ///< Other machines. Only the Python package can supply them.

/// How to run such a job. When it is stopped, it returns the steps that are finished.
struct RunOptions {
  double time_limit = std::numeric_limits<double>::infinity();  ///< Seconds.
  int threads = 0;                                              ///< 0 for all cores.
  std::uint64_t seed = 1;
  /// Set it from any thread or a signal handler to stop.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called after each step, from any thread but never from two at once.
  std::function<void(const Steps&)> on_step;
  std::shared_ptr<const Cluster> cluster;
  /// Bytes for the job's searches. Those that run side by side on one machine share them.
  double memory_limit = std::numeric_limits<double>::infinity();
};

}  // namespace waystop
