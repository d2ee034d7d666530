#include "analysis/cluster.h"

#include "analysis/wire.h"
#include "workers/general.h"

namespace waystop {
namespace {

std::optional<Solution> search_here(const Problem& problem, const SolveOptions& options,
                                    const Stop& stop, Effort effort) {
  try {
    return search(problem, options, stop, effort);
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<Solution> search_anywhere(const Cluster* cluster, const Problem& problem,
                                        const SolveOptions& options, const Stop& stop,
                                        Effort effort) {
  if (cluster == nullptr) return search_here(problem, options, stop, effort);
  const std::optional<std::string> reply =
      cluster->run(Cluster::kSearch, pack(problem, options.model, options.gap, options.start,
                                          options.memory_limit, stop.seconds_left(), effort));
  if (!reply) return std::nullopt;
  std::optional<Solution> solution;
  std::string clash;
  unpack(*reply, solution, clash);
  if (!clash.empty()) throw InfeasibleError(clash);
  return solution;
}

std::string run_search_task(std::string_view task, const std::atomic<bool>* interrupt) {
  Problem problem;
  SolveOptions options{.threads = 1};
  double seconds = 0;
  Effort effort = Effort::kProof;
  unpack(task, problem, options.model, options.gap, options.start, options.memory_limit, seconds,
         effort);
  try {
    return pack(search_here(problem, options, Stop(seconds, interrupt), effort), std::string());
  } catch (const InfeasibleError& error) {
    return pack(std::optional<Solution>(), std::string(error.what()));
  }
}

}  // namespace waystop
