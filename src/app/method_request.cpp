#include "app/method_request.h"

#include "support/text.h"

namespace waystop::app {
namespace {

PaperOptions with_switches(const MethodRequest& request, PaperOptions options) {
  for (std::size_t at = 0; at < kPaperSwitches.size(); ++at) {
    bool& value = options.*kPaperSwitches.at(at).member;
    value = request.switches.at(at).value_or(value);
  }
  options.engine = request.engine.value_or(options.engine);
  return options;
}

}  // namespace

std::optional<PaperOptions> requested_method(const MethodRequest& request,
                                             const PaperOptions& project) {
  if (request.paper) return with_switches(request, project);
  if (with_switches(request, {}) != PaperOptions())
    refuse("those switches belong to the paper's method; drop them, or add --method paper");
  return std::nullopt;
}

}  // namespace waystop::app
