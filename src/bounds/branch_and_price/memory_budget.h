#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <utility>

#include "bounds/branch_and_price/tuning.h"

namespace waystop {

/// Counts the bytes that a search holds. Decisions read it only between parallel steps, so they do
/// not depend on timing.
class MemoryBudget {
 public:
  /// One holder's bytes, which are given back when it dies.
  class Charge {
   public:
    explicit Charge(std::atomic<std::int64_t>& account) : account_(account) {}
    ~Charge() { set(0); }
    Charge(const Charge&) = delete;
    Charge& operator=(const Charge&) = delete;

    void set(std::int64_t bytes) { account_ += bytes - std::exchange(bytes_, bytes); }
    [[nodiscard]] double bytes() const { return static_cast<double>(bytes_); }

   private:
    std::atomic<std::int64_t>& account_;
    std::int64_t bytes_ = 0;
  };

  explicit MemoryBudget(double limit) : limit_(limit) {}

  /// For what the search cannot do without.
  Charge essential() { return Charge(essential_); }
  /// For pricing trees, which can be grown again.
  Charge trees() { return Charge(trees_); }
  /// For the multipliers of their nodes, which only save steps.
  Charge warm_starts() { return Charge(warm_starts_); }

  /// The size at which a cache of costs is emptied.
  [[nodiscard]] double cache_bytes() const { return allowed(tuning::kCacheMemory); }
  [[nodiscard]] double spare_for_warm_starts() const {
    return allowed(tuning::kWarmStartMemory) - static_cast<double>(warm_starts_);
  }
  [[nodiscard]] bool trees_are_large() const {
    return static_cast<double>(trees_) > allowed(tuning::kTreeMemory);
  }
  /// Negative once the search must end.
  [[nodiscard]] double spare() const {
    return tuning::kCountedMemoryShare * limit_ - static_cast<double>(essential_ + trees_);
  }

 private:
  [[nodiscard]] double allowed(const tuning::MemoryUse& use) const {
    return std::min(use.bytes, use.share_of_limit * limit_);
  }

  double limit_;
  std::atomic<std::int64_t> essential_ = 0;
  std::atomic<std::int64_t> trees_ = 0;
  std::atomic<std::int64_t> warm_starts_ = 0;
};

}  // namespace waystop
