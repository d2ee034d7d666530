#pragma once

#include <memory>

#include "search/incumbent.h"

namespace waystop {

enum class Effort {
  kProof,
  /// Each worker ends where its long proof would begin. `Status::kOptimal` then says only that.
  kPlansOnly,
};

/// One method, which finds plans or raises the bound, a step at a time. It learns what the others
/// have found from the incumbent.
///
/// Work is counted and not timed, so that a search can be repeated. A unit is about a nanosecond.
class Worker {
 public:
  enum class State { kReady, kFinished, kProven, kOutOfMemory };

  struct Profile {
    std::string_view name;
    double share = 1;       ///< Of the work, until its gains show what it deserves.
    double first_work = 0;  ///< An estimate for its first step, for which it must save up.
    bool proves = true;
    bool is_exact =
        false;  ///< It closes any gap in the end, so it takes over as other provers finish.
    bool needs_plan = true;
    /// Besides `step`, that may run on any thread, and beside other workers' tasks.
    int tasks = 0;
  };

  explicit Worker(Profile profile) : profile(profile) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  virtual ~Worker() = default;

  /// All calls but `run_task` are on the search's own thread, and may throw Stopped.
  virtual void step() = 0;
  virtual void run_task(int /*task*/) {}
  virtual void after_tasks() {}
  /// Time is up: hands over what an unfinished step has found.
  virtual void wind_up() {}

  Profile profile;
  State state = State::kReady;
  double work = 0;
  bool is_investing = false;  ///< Its gains are still to come, so its share does not fade.
};

using Workers = std::vector<std::unique_ptr<Worker>>;

}  // namespace waystop
