// Shares counted work among the workers, by stride scheduling (Waldspurger and Weihl, 1995). Each
// earns credit at the rate of its share, and steps when it can pay for that. A share rises when a
// worker narrows the gap, and fades while it does not. Nothing depends on the clock or the threads.
#pragma once

#include "search/worker.h"

namespace waystop {

class Scheduler {
 public:
  Scheduler(Workers workers, Incumbent& incumbent, const Stop& stop);

  /// Runs those that need no plan, until there is one or each has had its share of `work`.
  void seek_first_plan(double work);
  /// The incumbent must have a plan. Ends with a proof, at the stop, or when no worker is left.
  /// It takes no step in the last `reserve` seconds.
  Status run(double reserve = 0);

 private:
  struct Account {
    std::unique_ptr<Worker> worker;
    double next_work = worker->profile.first_work;
    double credit = 0;
    double work_at_gain = 0;  ///< When its gains last added up to a real one.
    double gained = 0;        ///< Since then, as shares of the gap.
    double caught_up = 0;     ///< The same, of the gap that its own bound leaves.
    double earned = worker->profile.share;

    [[nodiscard]] double share() const;
    [[nodiscard]] bool is_stale() const;
    /// Pays for a step.
    void settle(double work_before);
  };

  /// Empty if no worker is ready.
  std::vector<Account*> next_batch();
  void run_batch(std::span<Account* const> batch);
  void call(Account& account, void (Worker::*part)());
  [[nodiscard]] std::optional<Status> ending() const;
  Status wind_up();

  std::vector<Account> accounts_;
  Incumbent& incumbent_;
  const Stop& stop_;
};

}  // namespace waystop
