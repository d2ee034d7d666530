#include "search/scheduler.h"

#include "platform/parallel.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Narrowing the gap by this share, in one step or in many, is a real gain.
constexpr double kRealGain = 0.01;
constexpr double kShareAfterGain = 0.5;
constexpr double kShareOfLastProver = 8;
/// A share halves when the work since the last gain equals the work before it, plus this.
constexpr double kPatience = 1e8;
/// The most that a worker saves up for a step after its first.
constexpr double kLongestSaving = 1e8;
constexpr double kWorkOfAStep = 2e3;
}  // namespace

bool Scheduler::Account::is_stale() const { return worker->work > 2 * work_at_gain + kPatience; }

double Scheduler::Account::share() const {
  return earned * (work_at_gain + kPatience) / (worker->work + kPatience);
}

Scheduler::Scheduler(Workers workers, Incumbent& incumbent, const Stop& stop)
    : incumbent_(incumbent), stop_(stop) {
  for (std::unique_ptr<Worker>& worker : workers) accounts_.push_back({std::move(worker)});
}

std::vector<Scheduler::Account*> Scheduler::next_batch() {
  std::vector<Account*> ready;
  for (Account& account : accounts_) {
    const Worker& worker = *account.worker;
    if (worker.state == Worker::State::kReady &&
        (incumbent_.has_plan() || !worker.profile.needs_plan))
      ready.push_back(&account);
  }
  if (ready.empty()) return {};
  const auto proves = [](const Account* one) { return one->worker->profile.proves; };
  for (Account* account : ready) {
    if (account->worker->profile.is_exact && std::ranges::count_if(ready, proves) == 1)
      account->earned = std::max(account->earned, kShareOfLastProver);
  }
  const auto wait_of = [](const Account* one) {
    return (one->next_work - one->credit) / one->share();
  };
  Account* const first = std::ranges::min(ready, {}, wait_of);
  const double wait = std::max(0.0, wait_of(first));
  for (Account* account : ready) account->credit += wait * account->share();
  // Tasks go side by side, so a worker may borrow a little to use a thread that would be idle.
  std::erase_if(ready, [&](const Account* other) {
    const double least =
        other->worker->work > 0 ? -other->next_work : other->next_work - kLongestSaving;
    const bool joins = first->worker->profile.tasks > 0 && other->worker->profile.tasks > 0 &&
                       other->credit > least;
    return other != first && !joins;
  });
  return ready;
}

void Scheduler::call(Account& account, void (Worker::*part)()) {
  const std::string_view name = account.worker->profile.name;
  const auto gaps = [&] {
    return std::pair(incumbent_.objective() - incumbent_.bound(),
                     incumbent_.objective() - incumbent_.bound_of(name));
  };
  const auto closed = [](double before, double after) {
    return after < before ? 1 - after / before : 0;
  };
  const auto [gap, own_gap] = gaps();
  incumbent_.credit(name);
  (*account.worker.*part)();
  account.gained += closed(gap, gaps().first);
  account.caught_up += closed(own_gap, gaps().second);
}

void Scheduler::Account::settle(double work_before) {
  worker->work = std::max(worker->work, work_before + kWorkOfAStep);
  credit -= worker->work - work_before;
  next_work = std::min(worker->work - work_before, kLongestSaving);
  if (worker->is_investing) work_at_gain = worker->work;
  if (std::max(gained, caught_up) < kRealGain) return;
  // A first step gains easily, whatever the worker is worth.
  if (gained >= kRealGain && work_before > 0) earned = std::max(earned, kShareAfterGain);
  gained = caught_up = 0;
  work_at_gain = worker->work;
}

void Scheduler::run_batch(std::span<Account* const> batch) {
  stop_.check();
  std::vector<double> before;
  std::vector<std::pair<Worker*, int>> tasks;
  for (Account* account : batch) {
    before.push_back(account->worker->work);
    call(*account, &Worker::step);
    for (int task = 0; task < account->worker->profile.tasks; ++task)
      tasks.emplace_back(account->worker.get(), task);
  }
  if (!tasks.empty()) {
    const Tally::Timer timer(incumbent_.tally, Tally::kHeuristics);
    parallel_for(length(tasks), kInfinity,
                 [&](int at) { tasks[at].first->run_task(tasks[at].second); });
  }
  for (int at = 0; at < length(batch); ++at) {
    call(*batch[at], &Worker::after_tasks);
    batch[at]->settle(before[at]);
  }
}

std::optional<Status> Scheduler::ending() const {
  const auto any = [&](const auto& holds) { return std::ranges::any_of(accounts_, holds); };
  const auto any_is = [&](Worker::State state) {
    return any([&](const Account& one) { return one.worker->state == state; });
  };
  if (incumbent_.is_proven() || any_is(Worker::State::kProven)) return Status::kOptimal;
  const auto has_hope = [](const Account& one) {
    return one.worker->state == Worker::State::kReady &&
           (one.worker->profile.proves || !one.is_stale());
  };
  if (any_is(Worker::State::kOutOfMemory) && !any(has_hope)) return Status::kMemoryLimit;
  return any_is(Worker::State::kReady) ? std::nullopt : std::optional(Status::kTimeLimit);
}

Status Scheduler::wind_up() {
  for (Account& account : accounts_) call(account, &Worker::wind_up);
  return stop_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
}

void Scheduler::seek_first_plan(double work) {
  const auto has_had_its_try = [&](const Account* one) {
    return one->worker->work >= work * one->worker->profile.share;
  };
  try {
    while (!incumbent_.has_plan()) {
      const std::vector<Account*> batch = next_batch();
      if (std::ranges::all_of(batch, has_had_its_try)) return;
      run_batch(batch);
    }
  } catch (const Stopped&) {
    wind_up();
  }
}

Status Scheduler::run(double reserve) {
  try {
    while (!ending()) {
      if (stop_.seconds_left() < reserve) return wind_up();
      run_batch(next_batch());
    }
    return ending().value();
  } catch (const Stopped&) {
    return wind_up();
  }
}

}  // namespace waystop
