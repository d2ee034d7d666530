#include "support/parallel.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <future>

#include "support/cpu_quota.h"

namespace waystop {
namespace {

constexpr double kEffortWorthSharing = 3e4;

#ifdef __SANITIZE_THREAD__
// The sanitizer cannot see the synchronisation inside a prebuilt oneTBB and would report each
// hand-over as a race. Plain threads run the same tasks under its eyes.
void share(int count, const std::function<void(int)>& task) {
  const auto every_other = [&](int first) {
    for (int index = first; index < count; index += 2) task(index);
  };
  auto odd = std::async(std::launch::async, every_other, 1);
  every_other(0);
  odd.get();
}
#else
// Unless it is isolated, oneTBB ends an inner loop early, and silently, once an outer task throws.
void share(int count, const std::function<void(int)>& task) {
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(0, count, task, context);
}
#endif

}  // namespace

void with_threads(int threads, const std::function<void()>& job) {
  const int cores = tbb::info::default_concurrency();
  // More threads than a quota pays for would only be throttled, each while others wait for it.
  static const int usual = cpu_quota().value_or(cores);
  tbb::task_arena(std::min(threads > 0 ? threads : usual, cores)).execute(job);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

void parallel_for(int count, double effort, const std::function<void(int)>& task) {
  if (count > 1 && count * effort >= kEffortWorthSharing && thread_count() > 1) {
    share(count, task);
    return;
  }
  for (int index = 0; index < count; ++index) task(index);
}

}  // namespace waystop
