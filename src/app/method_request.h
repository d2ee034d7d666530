#pragma once

#include <optional>

#include "model/paper_options.h"

namespace waystop::app {

/// Which method to use, and changes to a project's `[paper]`. What is not given stays as it is.
struct MethodRequest {
  bool paper = false;
  std::array<std::optional<bool>, kPaperSwitches.size()> switches;
  std::optional<Engine> engine;
};

/// `project` with those changes, or none for the exact method. Throws InputError if that is given
/// any, since it has no switches.
std::optional<PaperOptions> requested_method(const MethodRequest& request,
                                             const PaperOptions& project);

}  // namespace waystop::app
