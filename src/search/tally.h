#pragma once

#include <array>
#include <atomic>
#include <chrono>

#include "waystop/statistics.h"

namespace waystop {

/// Gathers a search's statistics. Counts may be raised from any thread.
class Tally {
 public:
  enum Activity { kOther, kHeuristics, kLagrangianDual, kMaster, kPricing, kActivities };

  /// While it lives, and no later one does, time goes to its activity. For the search's own thread.
  class Timer {
   public:
    Timer(Tally& tally, Activity activity) : tally_(tally), outer_(tally.switch_to(activity)) {}
    ~Timer() { tally_.switch_to(outer_); }
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;

   private:
    Tally& tally_;
    Activity outer_;
  };

  Statistics statistics();

  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> pricing_nodes = 0;
  std::atomic<std::int64_t> columns = 0;
  std::atomic<std::int64_t> master_iterations = 0;
  std::atomic<std::int64_t> dual_iterations = 0;

 private:
  /// Returns the activity that was under way.
  Activity switch_to(Activity next);

  Activity current_ = kOther;
  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
  std::array<double, kActivities> seconds_{};
};

}  // namespace waystop
