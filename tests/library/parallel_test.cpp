#include "platform/parallel.h"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

#include "support/numbers.h"

namespace waystop::testing {
namespace {

/// Gives up in the end, since the task that sets `flag` may be waiting for this thread.
void wait_for(const std::atomic<bool>& flag) {
  for (int tries = 0; tries < 200 && !flag; ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

TEST(Parallel, AnInnerLoopRunsWholeThoughATaskBesideItThrows) {
  constexpr int kInnerTasks = 50;
  std::atomic<bool> has_begun = false;
  std::atomic<bool> has_thrown = false;
  std::atomic<int> done = 0;
  const auto task = [&](int index) {
    if (index == 1) {
      wait_for(has_begun);
      has_thrown = true;
      throw std::runtime_error("out of time");
    }
    has_begun = true;
    wait_for(has_thrown);
    parallel_for(kInnerTasks, kInfinity, [&](int /*inner*/) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      ++done;
    });
  };
  EXPECT_THROW(with_threads(2, [&] { parallel_for(2, kInfinity, task); }), std::runtime_error);
  EXPECT_EQ(done, kInnerTasks);
}

}  // namespace
}  // namespace waystop::testing
