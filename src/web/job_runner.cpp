#include "web/job_runner.h"

#include "web/call.h"

namespace waystop::web {
namespace {

OrderedJson history_json(const std::vector<Progress>& history) {
  OrderedJson points = OrderedJson::array();
  for (const Progress& at : history)
    points.push_back({{"seconds", at.seconds},
                      {"units", at.units},
                      {"objective", at.objective},
                      {"lower_bound", at.lower_bound},
                      {"gap", at.gap}});
  return points;
}

}  // namespace

JobRunner::~JobRunner() {
  stop();
  if (thread_.joinable()) thread_.join();
}

void JobRunner::start(const std::string& kind, double seconds, Work work) {
  const std::scoped_lock lock(mutex_);
  if (running_) throw Conflict("a search is running already; stop it, or wait for it");
  if (thread_.joinable()) thread_.join();
  const int number = status_.value("number", 0) + 1;
  status_ = {{"number", number}, {"kind", kind}, {"limit", seconds}};
  history_.clear();
  clock_ = Stop();
  interrupt_ = false;
  waiting_ = [this, seconds, work = std::move(work)] { run(seconds, work); };
  if (!watcher_) thread_ = std::thread(std::exchange(waiting_, {}));
  running_ = true;
}

void JobRunner::run_waiting() {
  if (waiting_) std::exchange(waiting_, {})();
}

void JobRunner::run(double seconds, const Work& work) {
  app::Control control{.time_limit = seconds, .interrupt = &interrupt_};
  control.on_step = [&](const Steps& steps) { publish("steps", {steps.done, steps.total}); };
  try {
    publish("result", work(control));
  } catch (const std::bad_alloc&) {
    publish("error", kOutOfMemory);
  } catch (const std::exception& error) {
    publish("error", error.what());
  }
  const std::scoped_lock lock(mutex_);
  status_.erase("units");
  status_["seconds"] = clock_.elapsed();
  running_ = false;
}

OrderedJson JobRunner::status() const {
  const std::scoped_lock lock(mutex_);
  if (status_.empty()) return nullptr;
  OrderedJson status = status_;
  status["running"] = running_;
  if (running_) status["seconds"] = clock_.elapsed();
  status["history"] = history_json(history_);
  return status;
}

void JobRunner::record(const Progress& progress) {
  // Each point but the last is this much later than the one before, so they stay few.
  constexpr double kLeastStep = 1.05;
  const std::scoped_lock lock(mutex_);
  if (history_.size() > 1 && history_.back().seconds < kLeastStep * history_.end()[-2].seconds)
    history_.pop_back();
  history_.push_back(progress);
  if (watcher_) watcher_({{"history", history_json(history_)}});
}

void JobRunner::publish(const std::string& key, OrderedJson value) {
  const std::scoped_lock lock(mutex_);
  if (watcher_) watcher_({{key, value}});
  status_[key] = std::move(value);
}

}  // namespace waystop::web
