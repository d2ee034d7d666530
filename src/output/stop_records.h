#pragma once

#include "model/visits.h"
#include "output/sheet.h"
#include "waystop/changes.h"
#include "waystop/files.h"

namespace waystop {

/// When one site's `visits` are, as a notice would say it: "Tue 10:15-10:35, weeks 1 and 3".
std::string slot_in_words(const Input& input, std::span<const Visit> visits);

/// Such as "thinned".
std::string_view name_of(StopChange::Kind kind);

Sheet stop_changes_sheet(const Input& input, const Plan& current, const Plan& plan,
                         std::span<const StopChange> changes);

}  // namespace waystop
