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
  [[nodiscard]] double seconds_left() const { return std::max(0.0, limit() - elapsed()); }
  [[nodiscard]] bool interrupted() const {
    return std::atomic_ref(cancelled_).load() || (interrupt_ != nullptr && interrupt_->load());
  }
  [[nodiscard]] bool due() const { return interrupted() || elapsed() >= limit(); }

  void check() const {
    if (due()) throw Stopped();
  }

  // Its owner may call these while other threads are checking it. Copies are not affected.
  /// Brings the deadline forward to `seconds` from the start.
  void end_by(double seconds) { std::atomic_ref(limit_).store(std::min(limit(), seconds)); }
  void interrupt() { std::atomic_ref(cancelled_).store(true); }

 private:
  [[nodiscard]] double limit() const { return std::atomic_ref(limit_).load(); }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable double limit_ = std::numeric_limits<double>::infinity();
  mutable bool cancelled_ = false;
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace waystop
