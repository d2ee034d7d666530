#pragma once

#include <mutex>

#include "support/stop.h"
#include "waystop/run.h"

namespace waystop {

/// What one task may use.
struct Allowance {
  int threads = 1;
  double memory = 0;  ///< Bytes.
};

/// The clock, the threads and the progress of a job of many steps.
class Job {
 public:
  /// Throws InputError if the options make no sense.
  explicit Job(RunOptions options);

  [[nodiscard]] const RunOptions& options() const { return options_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  /// Why a job that did not finish has ended.
  [[nodiscard]] Status cut_short() const {
    return stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
  }

  void expect(int more_steps) { steps_.total += more_steps; }
  void finish_step();

  /// Runs `task(index, allowance)` for each index, side by side.
  void share(int count, const std::function<void(int, const Allowance&)>& task) const;
  /// For each of so many tasks at once. On a cluster, each has all the memory to itself.
  [[nodiscard]] Allowance allowance(int tasks = 1) const;
  [[nodiscard]] int threads() const { return threads_; }
  /// The most tasks that run at once, here or on the cluster.
  [[nodiscard]] int slots() const;

 private:
  RunOptions options_;
  Stop stop_;
  int threads_ = 1;
  std::mutex mutex_;
  Steps steps_;
};

/// Throws InputError unless it is a share.
void check_gap(double gap);

}  // namespace waystop
