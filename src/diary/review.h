// What happened, beside what was promised.
//
// A log cannot say that a van did not come. A visit counts as made if its stop has a row that day,
// even of 0. With no row it was missed, unless the log never writes a 0, its van has rows at other
// stops that day, and so few were expected that nobody's coming is likely enough.
//
// Among many stops some will always be far out, so which are beyond chance is settled by Benjamini
// and Hochberg's rule: about one in twenty of those that are named may be named wrongly.
#pragma once

#include "diary/diary.h"
#include "waystop/publish.h"

namespace waystop {

/// The visitors of each date and stop that has a row.
using DailyLog = std::map<std::pair<Minutes, int>, double>;

struct Reviewed {
  Review review;
  /// Of actual to expected visitors, for the next plan. A stop's own is drawn towards the overall
  /// one, the more so the less was seen there.
  double ratio = 1;
  std::map<int, double> ratios;  ///< By stop.
};

/// Throws InputError if the log and the diary have no day in common.
Reviewed review_against(const Diary& promised, const DailyLog& log);

}  // namespace waystop
