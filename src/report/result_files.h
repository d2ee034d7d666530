// The files of each result. They only lay out what was computed before.
#pragma once

#include <functional>

#include "diary/diary.h"
#include "output/sheet.h"
#include "support/clock.h"
#include "waystop/changes.h"
#include "waystop/places.h"
#include "waystop/report.h"

namespace waystop {

inline constexpr std::string_view kCalendarFolder = "calendars";
/// In the head of every paper.
inline constexpr std::string_view kPaperOpening = "<!DOCTYPE html>\n<!-- Made by waystop. -->\n";

/// How to make each file, by its path within a folder. Each refers to the input and the result that
/// it was listed for, which must outlive it.
using FileMakers = std::map<std::string, std::function<std::string()>>;

ResultFiles make_all(const FileMakers& makers);

struct PricedPlan {
  Plan plan;
  Evaluation evaluation;
  std::vector<Change> changes;               ///< Of a plan in use: what turns it into the result.
  std::optional<std::vector<Fault>> breaks;  ///< Of a plan that is taken as it is.
  std::vector<StopChange> stops;             ///< Of a plan in use: what becomes of each.
};

/// Demand in all, as it was and as it is forecast.
struct ForecastView {
  std::vector<std::string> dates;
  std::vector<double> history;
  Outlook::Range total;
  std::vector<double> history_by_period;
  std::vector<Outlook::Range> by_period;
};

/// What a plan for the most people does, beside a fair one.
struct MostPeople {
  double served = 0;
  double worst_tenth = 0;  ///< Its share served.
  double if_shared = 0;    ///< The same, were the room at each stop shared out as fairly.
};

/// Another plan, for a board to weigh.
struct Option {
  std::string name;
  PricedPlan priced;
};

/// What the dates and the papers need.
struct Dated {
  Diary diary;
  std::vector<Option> options;
  std::optional<Equity> today;
};

/// How a plan fares by horizon, place and unit.
struct Breakdown {
  Score score;
  std::vector<std::string> dates;        ///< Of the horizons scored, if they have any.
  double cost_at_highest = 0;            ///< With all demand at the top of its range.
  std::optional<ForecastView> forecast;  ///< None where samples are the user's own scenarios.
  std::vector<PlaceService> places;
  std::optional<MostPeople> most_people;
  std::optional<Dated> dated;
};

/// All that the files of a plan show.
struct PlanView {
  const Input& input;
  const Plan& plan;
  const Evaluation& evaluation;
  const Breakdown& breakdown;
  const std::optional<PricedPlan>& current;
  std::optional<Minutes> first_day;   ///< With it, each unit gets a calendar.
  std::function<std::string()> json;  ///< The text of plan.json. The page shows those very figures.
  std::optional<double> lower_bound;
};

// `command` is shown as the way to repeat the run.
FileMakers list_files(const PlanView& view, const std::string& command);
FileMakers list_files(const Input& input, const Comparison& comparison, const std::string& command);
FileMakers list_files(const Input& input, const Sweep& sweep, const std::string& command);

}  // namespace waystop
