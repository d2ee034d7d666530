#pragma once

#include "input/assemble/round_shape.h"

namespace waystop {

/// One visit, at its published time.
struct TimedStop {
  long long row = 0;
  std::string unit;
  std::string type;
  int site = 0;
  Minutes from = 0;  ///< From the midnight that begins the horizon.
  Minutes to = 0;
  bool all_day = false;  ///< It has no times of its own.
};

/// A published timetable, before a project's calendar is laid over it.
struct Round {
  /// Completes the recipe, and adds the audit to `input`. Throws InputError.
  static Round read(TableRecipe& recipe, std::span<const Site> sites,
                    std::optional<double> most_lost, Input& input);

  /// In order of time, each with a unit. Throws InputError if the round does not fit the horizon.
  [[nodiscard]] std::vector<TimedStop> visits_in(const Calendar& clock, Remarks& remarks) const;

  std::vector<ListedStop> listed;
  RoundShape shape;
  std::vector<TimedStop> visits;  ///< In one round, from a Monday.
  std::vector<Unit> units;  ///< In their order, with no stops. It may lack those that are guessed.
};

}  // namespace waystop
