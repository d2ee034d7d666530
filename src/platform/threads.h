// What parallel.cpp needs of threads. oneTBB gives it where a build has that, and else a plain
// pool.
#pragma once

#include <functional>

namespace waystop::threads {

int cores();
/// Runs `job` on the calling thread, with `count` threads at its call.
void with(int count, const std::function<void()>& job);
/// As `parallel_for`, whatever the effort.
void share(int count, const std::function<void(int)>& task);

}  // namespace waystop::threads
