// Results as the files that `--out` writes. docs/results.md describes them.
#pragma once

#include <map>

#include "waystop/files.h"

namespace waystop {

struct ReportOptions {
  std::optional<Plan> current;  ///< A plan in use: the report says what changes.
  std::string start_date;       ///< Such as "2027-01-04". With it, each unit gets a calendar.
  std::string command;          ///< Shown as the way to repeat the run.
  int threads = 0;              ///< For scoring the plan; 0 for all cores.
  std::string until;  ///< The last day. With it come the dates, repeating calendars and the papers.
  std::map<std::string, Plan> beside;  ///< Other options for the board, by name.
};

/// Each file's bytes, by its path within a folder. All but a review have a "report.html".
using ResultFiles = std::map<std::string, std::string>;

WAYSTOP_API ResultFiles result_files(const Input& input, const Solution& solution,
                                     const ReportOptions& options = {});
WAYSTOP_API ResultFiles result_files(const Input& input, const Plan& plan,
                                     const Evaluation& evaluation, const Score& score,
                                     const ReportOptions& options = {});
WAYSTOP_API ResultFiles result_files(const Input& input, const Comparison& comparison,
                                     const ReportOptions& options = {});
WAYSTOP_API ResultFiles result_files(const Input& input, const Sweep& sweep,
                                     const ReportOptions& options = {});

/// Writes them all, or on failure none, even if the program is killed. With a new plan, the map and
/// the calendars of an earlier one go. Other files in the folder stay.
WAYSTOP_API void save(const ResultFiles& files, const std::filesystem::path& folder);

}  // namespace waystop
