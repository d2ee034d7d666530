// The changes from a plan in use, as words, a table and JSON.
#pragma once

#include "output/sheet.h"
#include "waystop/changes.h"
#include "waystop/files.h"

namespace waystop {

struct ChangeInWords {
  ChangeInWords(const Input& input, const Change& change);

  std::string when;
  std::string before;  ///< Such as "Ash 10:00-10:30; Elm 11:00-11:30".
  std::string after;
};

/// As `max_changes` counts them: each a unit and a period, whichever unit makes the stop.
int stops_given_up(const Plan& current, const Plan& plan);

Sheet changes_sheet(const Input& input, std::span<const Change> changes);
OrderedJson as_json(const Input& input, std::span<const Change> changes);
/// What the plan in use costs, and how much of it `plan` gives up.
OrderedJson current_json(const Plan& current, const Evaluation& evaluation, const Plan& plan,
                         const Money& money);

/// Some of today's stops.
struct StopTally {
  int stops = 0;
  double share = 0;  ///< Of today's visitors.

  /// "76 (24%)".
  [[nodiscard]] std::string in_words() const;
};

/// Those that are moved or dropped, and those that are made less often.
std::pair<StopTally, StopTally> upheaval_of(std::span<const StopChange> changes);

}  // namespace waystop
