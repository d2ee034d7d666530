#include "lp/mip.h"

#include "lp/highs_library.h"
#include "lp/mip_engines.h"

namespace waystop {

PackedMip::PackedMip(const Program& program, const Linear& objective)
    : columns(program.columns()), rows(program.rows()), constant(objective.constant) {
  for (const auto& [variable, factor] : objective.terms) columns.costs[variable] += factor;
  for (const Program::Column& column : program.columns()) ranks.push_back(column.rank);
}

MipResult minimise(const Program& program, const Linear& objective, const MipSettings& settings,
                   const Stop& stop) {
  if (stop.due()) return {};
  const auto solve =
      engine_for(settings.engine) == Engine::kHighs ? minimise_on_highs : minimise_on_cbc;
  MipResult result = solve(PackedMip(program, objective), settings, stop);
  // An engine's bound says nothing of the branches that the cutoff removed.
  if (result.bound >= settings.cutoff) return {result.finished, {}, settings.cutoff};
  return result;
}

Engine engine_for(Engine wanted) {
  if (wanted == Engine::kCbc || (wanted == Engine::kAuto && !highs_is_present()))
    return Engine::kCbc;
  require_highs();
  return Engine::kHighs;
}

std::string name_and_version(Engine engine) {
  return engine_for(engine) == Engine::kHighs ? "HiGHS " + highs_version() : "CBC " + cbc_version();
}

}  // namespace waystop
