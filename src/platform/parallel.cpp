#include "platform/parallel.h"

#include <algorithm>

#include "platform/cpu_quota.h"
#include "platform/threads.h"

namespace waystop {

void with_threads(int threads, const std::function<void()>& job) {
  const int cores = threads::cores();
  // More threads than a quota pays for would only be throttled, each while others wait for it.
  static const int usual = cpu_quota().value_or(cores);
  threads::with(std::min(threads > 0 ? threads : usual, cores), job);
}

void parallel_for(int count, double effort, const std::function<void(int)>& task) {
  constexpr double kEffortWorthSharing = 3e4;
  if (count > 1 && count * effort >= kEffortWorthSharing && thread_count() > 1)
    return threads::share(count, task);
  for (int index = 0; index < count; ++index) task(index);
}

}  // namespace waystop
