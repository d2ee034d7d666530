#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "platform/parallel.h"
#include "platform/threads.h"

namespace waystop {

int threads::cores() { return tbb::info::default_concurrency(); }

void threads::with(int count, const std::function<void()>& job) {
  tbb::task_arena(count).execute(job);
}

// Unless it is isolated, oneTBB ends an inner loop early, and silently, once an outer task throws.
void threads::share(int count, const std::function<void(int)>& task) {
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(0, count, task, context);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace waystop
