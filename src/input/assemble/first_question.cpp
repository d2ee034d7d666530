#include "input/assemble/first_question.h"

namespace waystop {

void ask_without_prices(FirstQuestion question, SettingsDraft& draft) {
  constexpr int kUsualUnits = 3;
  constexpr int kYearlyCost = 60'000;
  constexpr double kShareForRunning = 0.25;
  const double unmet = draft.value_of("costs.unmet");
  const double access = draft.value_of("costs.access");
  const nlohmann::json units = draft.value_of("fleet.units");
  for (const char* key : {"costs.unmet", "costs.access", "fleet.unit_cost", "fleet.units"})
    draft.unset(key);
  draft.set("fleet.yearly_cost", kYearlyCost);
  // People walk to the stops of a round, and drive to a new service.
  draft.set("reach.within",
            units.is_null() ? "15 minutes" : fmt::format("{} km", rounded(unmet / access).dump()),
            "YOURS: how far people will come, in minutes, km or miles");
  // Or else a busy stop could go, at no loss, for any other within reach.
  if (!units.is_null())
    draft.set("reach.uptake", {"100%", "50%"},
              "YOURS: the share who come, from next door to that far");
  if (nlohmann::json moves = draft.value_of("rules.moves"); !moves.is_null()) {
    // At 1 or more, a plan would sooner turn a busy stop's visitors away than change its time.
    moves["cost"] = 0.5;
    draft.set(
        "rules.moves", moves,
        "each visitor of a stop that moves further, or goes, counts as so many people unserved");
  }
  if (question == FirstQuestion::kStandard)
    return draft.set("standard.served", "90%",
                     "YOURS: find the least money that serves this share");
  draft.set("goal", "service");
  draft.set("money.budget",
            rounded((1 + kShareForRunning) * kYearlyCost *
                    (units.is_null() ? kUsualUnits : units.get<int>())),
            "YOURS: the most that may be spent in a year");
}

}  // namespace waystop
