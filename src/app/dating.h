// Putting a plan on real dates, with all that its papers need.
#pragma once

#include "app/project.h"
#include "report/result_files.h"

namespace waystop::app {

/// `first_day` is of the round that the dates must keep in step with. Without one they keep in step
/// with what was last published from the project at `source`. Throws InputError.
DateRange range_asked(const std::string& start, const std::string& until,
                      std::optional<Minutes> first_day, const std::filesystem::path& source = {});

/// Fills `breakdown.dated`. Each plan `beside` is named after its source. Throws InputError.
void add_dates(const Input& input, const PricedPlan& priced,
               const std::optional<PricedPlan>& current, std::span<const GivenPlan> beside,
               const DateRange& range, int threads, Breakdown& breakdown);

}  // namespace waystop::app
