#pragma once

#include <mutex>
#include <thread>

#include "app/control.h"
#include "support/json_writer.h"

namespace waystop::web {

/// Runs one long job at a time, on a thread of its own. It belongs to the server and not to a tab,
/// so any page can watch it, and closing one changes nothing.
class JobRunner {
 public:
  /// Returns the job's result.
  using Work = std::function<OrderedJson(const app::Control&)>;

  /// Hears each change to the status, as an object of the keys that are new.
  using Watcher = std::function<void(const OrderedJson&)>;

  /// With a watcher there is no thread: a job waits for `run_waiting`, and tells how it goes.
  explicit JobRunner(Watcher watcher = {}) : watcher_(std::move(watcher)) {}
  JobRunner(const JobRunner&) = delete;
  JobRunner& operator=(const JobRunner&) = delete;
  /// Stops the job, and waits until it has kept what it has.
  ~JobRunner();

  /// Throws Conflict while another is running.
  void start(const std::string& kind, double seconds, Work work);
  void run_waiting();
  void stop() { interrupt_ = true; }
  /// Of the running job, or else the last. Null if there was none.
  [[nodiscard]] OrderedJson status() const;

  /// For the job to say how it is getting on.
  void record(const Progress& progress);
  void publish(const std::string& key, OrderedJson value);

 private:
  void run(double seconds, const Work& work);

  Watcher watcher_;
  std::function<void()> waiting_;
  mutable std::mutex mutex_;
  OrderedJson status_ = OrderedJson::object();
  std::vector<Progress> history_;
  Stop clock_;
  bool running_ = false;
  std::atomic<bool> interrupt_ = false;
  std::thread thread_;
};

}  // namespace waystop::web
