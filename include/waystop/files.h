// Problem and plan files. docs/files.md describes the formats. Readers throw InputError with the
// file's name, the key or row, and the cure.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "waystop/audit.h"
#include "waystop/calendar.h"
#include "waystop/compare.h"
#include "waystop/error.h"
#include "waystop/money.h"
#include "waystop/plan.h"
#include "waystop/problem.h"
#include "waystop/solve.h"
#include "waystop/sweep.h"

namespace waystop {

using Timetable = Calendar;  ///< Its name in earlier releases.

// These two are opaque.
struct StreetMap;
struct Particulars;

struct Input {
  Problem problem;                    ///< Valid.
  Model model;                        ///< The project's `[model]` settings, or the defaults.
  std::vector<std::string> notes;     ///< How the files were understood.
  std::vector<std::string> warnings;  ///< What looks wrong, or was left out.
  std::string name;                   ///< Of the folder or file, for a report's title.
  Calendar timetable;
  /// Borders and lines to draw under a map. Each has a row of latitude and longitude for a corner.
  std::vector<Matrix<double>> outlines;
  PaperOptions paper;            ///< The project's `[paper]` settings, or the defaults.
  std::vector<Fault> doubts;     ///< The warnings, as data.
  std::vector<Audit> audits;     ///< One for each table.
  std::string today;             ///< The path of the timetable in use, if the project names one.
  std::string timetable_recipe;  ///< Its `[timetable_file]`, for `read_plan` alone.
  Money money;
  std::string reach_in_words;  ///< `Reach::within` as the project gave it, such as "3 miles".
  std::shared_ptr<const StreetMap> map;  ///< What a report draws, if the project has a map.
  std::shared_ptr<const Particulars>
      particulars;  ///< A project's holidays, addresses and the like.
};

/// Reads a problem file, a project folder, or that folder's `problem.toml`.
WAYSTOP_API Input read_input(const std::filesystem::path& path);

/// `problem` with other samples: those of a project or problem file with the same periods, or of a
/// log, which is read by the settings of the project at `source`.
WAYSTOP_API Input read_history(const std::filesystem::path& path, const Problem& problem,
                               const std::filesystem::path& source = {});

/// Reads the units of a plan file or a schedule table. `evaluate` checks that they can be driven.
WAYSTOP_API Plan read_plan(const std::filesystem::path& path, const Problem& problem);
/// The same, or a published timetable of stops, days and times. Whatever had to be assumed to fit
/// that to the periods is added to `warnings`.
WAYSTOP_API Plan read_plan(const std::filesystem::path& path, const Input& input,
                           std::vector<std::string>& warnings);

/// A plan in use, which is a fact whatever rules it breaks.
struct PlanAsIs {
  Plan plan;
  std::vector<Fault> breaks;
  std::vector<std::string> warnings;  ///< What had to be assumed in reading it.
};

/// Reads what `read_plan` does. A timetable keeps all its minutes, even where a unit has no time
/// for a drive or is in two places at once. `evaluate_as_is` prices it.
WAYSTOP_API PlanAsIs read_as_is(const std::filesystem::path& path, const Input& input);

/// The text of a problem file.
WAYSTOP_API std::string to_json(const Problem& problem);
/// The text of a plan file.
WAYSTOP_API std::string to_json(const Problem& problem, const Solution& solution);
WAYSTOP_API std::string to_json(const Problem& problem, const Plan& plan,
                                const Evaluation& evaluation, const Score* score = nullptr);
WAYSTOP_API std::string to_json(const Comparison& comparison);
WAYSTOP_API std::string to_json(const Problem& problem, const Sweep& sweep);

}  // namespace waystop
