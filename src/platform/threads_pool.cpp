// A loop's caller works through it, and idle threads of the pool join in. Since no caller waits for
// a task that has not begun, loops may nest.
#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "platform/parallel.h"
#include "platform/threads.h"

namespace waystop {
namespace {

thread_local int threads_at_call = 0;  // 0 outside any job.

struct Loop {
  int count = 0;
  const std::function<void(int)>* task = nullptr;
  int threads = 1;
  std::atomic<int> next = 0;
  int helpers = 0;  ///< This and the failure are under the pool's lock.
  std::exception_ptr failure;
};

class Pool {
 public:
  Pool() {
    for (int helper = 1; helper < threads::cores(); ++helper)
      std::thread([this] { help(); }).detach();
  }

  void run(Loop& loop) {
    std::unique_lock lock(mutex_);
    loops_.push_back(&loop);
    begun_.notify_all();
    work_on(loop, lock);
    std::erase(loops_, &loop);
    ended_.wait(lock, [&] { return loop.helpers == 0; });
    if (loop.failure) std::rethrow_exception(loop.failure);
  }

 private:
  static void work_on(Loop& loop, std::unique_lock<std::mutex>& lock) {
    lock.unlock();
    std::exception_ptr failure;
    try {
      for (int index = loop.next++; index < loop.count; index = loop.next++) (*loop.task)(index);
    } catch (...) {
      failure = std::current_exception();
      loop.next = loop.count;
    }
    lock.lock();
    if (!loop.failure) loop.failure = failure;
  }

  void help() {
    const auto wants_help = [](const Loop* loop) {
      return loop->next < loop->count && loop->helpers + 1 < loop->threads;
    };
    for (std::unique_lock lock(mutex_);;) {
      const auto found = std::ranges::find_if(loops_, wants_help);
      if (found == loops_.end()) {
        begun_.wait(lock);
        continue;
      }
      Loop& loop = **found;
      ++loop.helpers;
      threads_at_call = loop.threads;
      work_on(loop, lock);
      --loop.helpers;
      ended_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable begun_;
  std::condition_variable ended_;
  std::vector<Loop*> loops_;
};

}  // namespace

int threads::cores() {
#ifdef __EMSCRIPTEN__
  constexpr unsigned kMost = WAYSTOP_PAGE_THREADS;  // A browser starts them all beforehand.
#else
  constexpr unsigned kMost = 4096;
#endif
  static const auto cores =
      static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, kMost));
  return cores;
}

void threads::with(int count, const std::function<void()>& job) {
  const int outer = std::exchange(threads_at_call, count);
  try {
    job();
  } catch (...) {
    threads_at_call = outer;
    throw;
  }
  threads_at_call = outer;
}

void threads::share(int count, const std::function<void(int)>& task) {
  static Pool* const pool = new Pool();  // Its threads run until the process ends.
  Loop loop{count, &task, thread_count()};
  pool->run(loop);
}

int thread_count() { return threads_at_call > 0 ? threads_at_call : threads::cores(); }

}  // namespace waystop
