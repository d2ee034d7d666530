#include "app/control.h"

namespace waystop::app {

void Control::warn(const std::string& warning) const {
  if (on_warning) on_warning(warning);
}

RunOptions Control::begin(double usual) const {
  const auto left = [&] { return std::max(0.0, time_limit.value_or(usual) - clock.elapsed()); };
  RunOptions run{.threads = threads,
                 .seed = seed,
                 .interrupt = interrupt,
                 .on_step = on_step,
                 .memory_limit = memory_limit};
  if (connect) run.cluster = std::make_shared<Cluster>(connect(Stop(left(), interrupt)));
  run.time_limit = left();
  if (run.cluster && run.cluster->slots == 0)
    warn("no worker had joined the cluster when the job ended");
  if (on_begin) on_begin();
  return run;
}

}  // namespace waystop::app
