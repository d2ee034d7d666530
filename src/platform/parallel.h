// All threading goes through these calls. Tasks write to slots of their own and are summed in
// index order afterwards, so results do not depend on timing.
#pragma once

#include <functional>

namespace waystop {

/// Runs `job` on the calling thread, with at most `threads` threads (0 for all cores) at its call.
void with_threads(int threads, const std::function<void()>& job);

/// The threads at the call of the running job.
int thread_count();

/// Calls `task(0)` to `task(count - 1)` in any order. `effort` is a rough count of the arithmetic
/// in one task: work too small to repay waking a thread stays on this one. It returns only
/// once every task has run, and otherwise throws what a task threw.
void parallel_for(int count, double effort, const std::function<void(int)>& task);

}  // namespace waystop
