#pragma once

#include "diary/diary.h"
#include "output/sheet.h"
#include "waystop/files.h"

namespace waystop {

/// Whether the periods are days of the week, or parts of them.
bool has_stop_list(const Calendar& clock);

/// A plan as timetables are published, with a row for each stop. It can be read as a plan again.
Sheet stop_list_sheet(const Input& input, const Plan& plan);
/// The same with a `start` for each `week`, so that a later plan keeps in step with it.
Sheet dated_stop_list_sheet(const Input& input, const Plan& plan, const Diary& diary);

}  // namespace waystop
