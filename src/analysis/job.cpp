#include "analysis/job.h"

#include <future>

#include "analysis/cluster.h"
#include "platform/parallel.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

Job::Job(RunOptions options)
    : options_(std::move(options)), stop_(options_.time_limit, options_.interrupt) {
  if (!(options_.time_limit >= 0)) {
    refuse("the time limit is {}; use a number of seconds, 0 or more", options_.time_limit);
  }
  if (options_.threads < 0)
    refuse("threads is {}; use 1 or more, or 0 for all cores", options_.threads);
  if (!(options_.memory_limit > 0))
    refuse("the memory limit is {} bytes; use more than 0", options_.memory_limit);
  with_threads(options_.threads, [&] { threads_ = thread_count(); });
}

int Job::slots() const {
  return options_.cluster ? std::max(1, options_.cluster->slots) : threads_;
}

Allowance Job::allowance(int tasks) const {
  return {std::max(1, threads_ / tasks), options_.memory_limit / (options_.cluster ? 1 : tasks)};
}

void Job::finish_step() {
  const std::scoped_lock lock(mutex_);
  steps_.total = std::max(steps_.total, ++steps_.done);
  steps_.seconds_left =
      std::min(stop_.seconds_left(), stop_.elapsed() / steps_.done * (steps_.total - steps_.done));
  if (options_.on_step) options_.on_step(steps_);
}

// Tasks are long and uneven, so each worker takes the next one in line.
void Job::share(int count, const std::function<void(int, const Allowance&)>& task) const {
  const int workers = std::clamp(count, 1, slots());
  std::atomic<int> next = 0;
  const auto work = [&](int /*worker*/) {
    try {
      for (int index = next++; index < count; index = next++) task(index, allowance(workers));
    } catch (...) {
      next = count;
      throw;
    }
  };
  if (!options_.cluster)
    return with_threads(workers, [&] { parallel_for(workers, kInfinity, work); });
  // These threads mostly wait for replies, so there may be many more of them than cores.
  std::vector<std::future<void>> waiting;
  for (int worker = 0; worker < workers; ++worker)
    waiting.push_back(std::async(std::launch::async, work, worker));
  for (std::future<void>& one : waiting) one.get();
}

void check_gap(double gap) {
  if (!(gap >= 0 && gap <= 1))
    refuse("the gap is {}; use a share from 0 to 1, such as 0.01 for 1%", gap);
}

}  // namespace waystop
