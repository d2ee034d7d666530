// The workspace's routes under /api. docs/workspace.md lists them.
#pragma once

#include "web/call.h"
#include "web/job_runner.h"
#include "web/plan_store.h"
#include "web/publications.h"

namespace waystop::web {

/// Any thread may call it.
class Workspace {
 public:
  /// With a `watcher`, searches have no thread of their own, and wait for `run_waiting_job`. It
  /// hears of slow reading too.
  explicit Workspace(const std::filesystem::path& folder, JobRunner::Watcher watcher = {})
      : folder_(folder), watcher_(std::move(watcher)), jobs_(watcher_) {}

  /// `route` is such as "GET /api/project". Whatever goes wrong becomes a reply.
  Reply answer(const std::string& route, const Call& call);
  void run_waiting_job() { jobs_.run_waiting(); }

 private:
  Reply answer_or_explain(const std::string& route, const Call& call);
  Reply dispatch(const std::string& route, const Call& call);

  Reply status(const Call& call);
  Reply project(const Call& call);
  Reply sheets(const Call& call);
  Reply locations(const Call& call);
  Reply reading(const Call& call);
  Reply villages(const Call& call);
  Reply upload(const Call& call);
  Reply remove(const Call& call);
  Reply archive(const Call& call);
  Reply open_example(const Call& call);
  Reply guess(const Call& call);
  Reply change_settings(const Call& call);

  Reply draft(const Call& call);
  Reply edit(const Call& call);
  Reply edit_stop(const Call& call);
  Reply picture(const Call& call);
  Reply saved_plans(const Call& call);
  Reply save_plan(const Call& call);
  Reply download(const Call& call);

  Reply published(const Call& call);
  Reply publish(const Call& call);
  Reply review(const Call& call);

  Reply search(const Call& call);
  Reply one_more(const Call& call);
  Reply frontier(const Call& call);
  Reply stop(const Call& call);

  Folder folder_;
  ProjectStore projects_{folder_};
  PlanStore plans_{folder_, projects_};
  Publications publications_{folder_};
  JobRunner::Watcher watcher_;
  std::mutex telling_;
  std::map<const Call*, std::pair<std::string, double>>
      readings_;         ///< How the slow calls are getting on.
  std::mutex changing_;  ///< Held by whatever writes to the folder.
  JobRunner jobs_;       ///< Last, since a job that is ending still uses the rest.
};

}  // namespace waystop::web
