#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <limits>

namespace waystop {

/// Unwinds whatever is running when time is up. Results are published only once they are whole, so
/// the catcher always finds a consistent plan and bound.
class Stopped : public std::exception {};

/// A deadline and an interrupt flag. The default never stops.
class Stop {
 public:
  Stop() = default;
  Stop(double seconds, const std::atomic<bool>* interrupt)
      : limit_(seconds), interrupt_(interrupt) {}

  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  [[nodiscard]] double seconds_left() const { return std::max(0.0, limit_ - elapsed()); }
  [[nodiscard]] bool interrupted() const { return interrupt_ != nullptr && interrupt_->load(); }
  [[nodiscard]] bool due() const { return interrupted() || elapsed() >= limit_; }

  void check() const {
    if (due()) throw Stopped();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double limit_ = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace waystop
