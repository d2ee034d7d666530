// A diary and a review as tables and JSON.
#pragma once

#include "diary/diary.h"
#include "output/sheet.h"
#include "waystop/publish.h"

namespace waystop {

/// A row for each visit.
Sheet dates_sheet(const Diary& diary);
/// What `read_promise` reads.
OrderedJson promise_json(const Diary& diary);

Sheet outturn_sheet(std::span<const Outturn> lines);
OrderedJson as_json(const Review& review);

}  // namespace waystop
