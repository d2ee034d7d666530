#pragma once

#include "input/assemble/draft.h"
#include "input/assemble/stops.h"

namespace waystop {

/// Sets the rules that make a new project's plans fit to publish, as near to today's as they can
/// be: regular stops, a depot, a break and a price on moves. `problem` is read with the round's
/// calendar.
void make_regular(const Round& round, const Problem& problem, const nlohmann::json& cost_of_a_move,
                  SettingsDraft& draft);

}  // namespace waystop
