// The application layer. Each job takes a typed request and gives a typed result, with all of its
// computing done; app/render.h turns that into text and files. The command and the Python package
// are peers over it, and it prints nothing itself.
#pragma once

#include "analysis/cluster.h"
#include "support/numbers.h"

namespace waystop::app {

/// Reaches a cluster, and waits for it no longer than until `stop`.
using Connect = std::function<Cluster(const Stop& stop)>;

/// How any job runs, and how it reports while it does.
struct Control {
  Stop clock;                        ///< Runs from the making of this, so reading counts too.
  std::optional<double> time_limit;  ///< Seconds on that clock. None for the job's usual limit.
  int threads = 0;                   ///< 0 for all cores.
  double memory_limit = kInfinity;   ///< Bytes for the job's searches.
  std::uint64_t seed = 1;
  const std::atomic<bool>* interrupt = nullptr;
  Connect connect;  ///< With it, the job's searches run on a cluster.

  std::function<void(const std::string&)> on_warning;
  /// Called when the request has passed its checks. From then on an interrupt keeps something.
  std::function<void()> on_begin;
  std::function<void(const Steps&)> on_step;

  void warn(const std::string& warning) const;
  /// Begins the long work, with what is left of the time limit, or else of `usual` seconds.
  [[nodiscard]] RunOptions begin(double usual = kInfinity) const;
};

}  // namespace waystop::app
