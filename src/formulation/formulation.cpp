#include "formulation/formulation.h"

#include "formulation/demand_program.h"
#include "model/limits.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kMostVariables = 5e7;

void check_program_size(const Instance& instance) {
  const double customers = instance.customers();
  const double sites = instance.sites();
  const bool mad = instance.model.name == ModelName::kMad;
  const double scenarios = mad ? 2 * customers + 1 : instance.demand.sample_count();
  const double size =
      std::max(scenarios * instance.windows() * customers * sites,
               (length(instance.types) * instance.window - 1) * sites * sites * instance.windows());
  if (size <= kMostVariables) return;
  refuse(
      "the program would have up to {} variables, and the limit is {}; use fewer places, "
      "periods or samples",
      grouped(size), grouped(kMostVariables));
}

}  // namespace

Program formulate(const Instance& instance) {
  instance.require_known("the export");
  if (instance.has(Feature::kStandard))
    refuse("the export does not model a standard; drop it, and give a budget and the goal service");
  if (instance.model.radius > 0) {
    refuse("wasserstein has no program of a size that can be written; export saa or mad");
  }
  check_program_size(instance);
  const Stop never;
  const Networks networks(instance, never);
  Program program;
  const RouteProgram routes(program, instance, networks,
                            std::min(instance.domain.max_units, kMaxUnits), ProgramUse::kFile);
  const DemandProgram demand(program, instance, routes, ProgramUse::kFile, never);
  return program;
}

}  // namespace waystop
