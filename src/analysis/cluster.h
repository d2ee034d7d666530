// Other machines for a job's long steps. The library decides what to run and in what order, so the
// results are the same wherever they run; whoever supplies the cluster only carries bytes.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "analysis/search.h"

namespace waystop {

struct Cluster {
  /// A worker answers with `run_search_task` or `run_trial_task`.
  enum Kind { kSearch, kTrial };

  int slots = 1;  ///< Tasks that can run at once. 0 if the job ended before a worker came.
  /// Waits for a worker's reply. It is called from that many threads. None means that the job was
  /// interrupted, or that its time ran out while it waited.
  std::function<std::optional<std::string>(Kind, const std::string& task)> run;
};

/// `search`, on the cluster if there is one. No number of threads changes its result. None if no
/// worker replied before the job ended, or if no plan was found in time.
std::optional<Solution> search_anywhere(const Cluster* cluster, const Problem& problem,
                                        const SolveOptions& options, const Stop& stop,
                                        Effort effort);

std::string run_search_task(std::string_view task, const std::atomic<bool>* interrupt);

}  // namespace waystop
