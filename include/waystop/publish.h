// Publishing a timetable, and setting what happened beside what was promised. docs/publishing.md
// and docs/review.md say more. These throw InputError.
#pragma once

#include "waystop/report.h"

namespace waystop {

/// Freezes a plan's files, made with `ReportOptions::until`, in a new folder within `folder`, and
/// returns that. Nothing that was published before is ever changed.
WAYSTOP_API std::filesystem::path publish(const ResultFiles& files,
                                          const std::filesystem::path& folder);

/// One stop, one month, or everything, over the days that the log covers.
struct Outturn {
  std::string name;
  int visits = 0;       ///< That were promised.
  int missed = 0;       ///< Of those, the ones that the log shows no sign of.
  int empty = 0;        ///< And those that were made, but to which nobody came.
  double expected = 0;  ///< Visitors, at all that were promised.
  double low = 0;       ///< The range that was promised, for nine times in ten.
  double high = 0;
  double expected_if_made = 0;  ///< At only those that were made.
  double actual = 0;
  bool beyond_chance =
      false;  ///< Whether `actual` differs from `expected_if_made` by more than that.
};

struct Review {
  std::string service;
  std::string first_day;
  std::string last_day;
  std::string headline;
  Outturn total;
  std::vector<Outturn> months;
  std::vector<Outturn> stops;  ///< The farthest from what was expected first.
  std::vector<std::string> proposals;
  std::vector<std::string> warnings;
};

/// `published` is a folder that `publish` made, or one that holds such folders. `log` has a place
/// and a date in each row.
WAYSTOP_API Review review(const std::filesystem::path& published, const std::filesystem::path& log);

WAYSTOP_API ResultFiles result_files(const Review& review);

}  // namespace waystop
