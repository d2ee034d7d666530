#include "input/init/init.h"

#include <algorithm>
#include <cmath>

#include "input/init/draft.h"
#include "input/project/project.h"
#include "model/trend.h"
#include "support/file.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// None if the draft does not work.
std::optional<Problem> try_reading(Draft draft) {
  draft.capacity = 1e12;
  try {
    return read_project(
               Settings::from(Document::parse_toml(draft.text()), draft.folder / "problem.toml"))
        .problem;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

double two_figures(double value) { return std::stod(fmt::format("{:.1e}", value)); }

/// From a problem with a sample for each day of the log. Returns the periods in a horizon, and the
/// share of such a sample that falls in one period.
std::pair<int, double> choose_calendar(const Problem& daily, Draft& draft) {
  std::vector<Minutes> days;
  for (const std::string& date : daily.demand.dates)
    days.push_back(parse_time(date).value().day[0].value());
  const Minutes span = days.back() - days.front() + kDay;
  const auto on_first_weekday = [&](Minutes day) { return weekday(day) == weekday(days[0]); };
  if (days.size() >= 2 && std::ranges::all_of(days, on_first_weekday)) {
    const int weeks = days.size() >= 24 ? 4 : 1;
    draft.horizon = fmt::format("{}w", weeks);
    draft.period = "1w";
    draft.start = format_date(days[0]);
    draft.end = format_date(days.back() + kWeek - kDay);
    return {weeks, 1};
  }
  if (span >= 3 * kWeek - kDay) {
    draft.horizon = "1w";
    return {7, 1};
  }
  draft.period = "2h";
  if (try_reading(draft)) return {12, 0.2};
  draft.period = "1d";
  return {1, 1};
}

/// Figures under which a handful of units pay, so that the first plan has something to show.
void choose_placeholders(const Problem& daily, int periods, double share, Draft& draft) {
  const double demand = share * sum(sample_totals(daily.demand)) / daily.sample_count();
  std::vector<double> distances;
  std::ranges::copy_if(daily.distance.cells(), std::back_inserter(distances),
                       [](double km) { return km > 0 && km < kInfinity; });
  const double km = distances.empty() ? 10 : std::max(0.1, median(distances));
  draft.capacity = two_figures(std::max(1.0, std::round(demand / 4)));
  draft.unit_cost = two_figures(0.25 * draft.capacity * periods * draft.unmet);
  draft.access = two_figures(0.5 * draft.unmet / km);
}

void fit_to_log(Draft& draft) {
  Draft fitted = draft;
  fitted.horizon = "1d";
  std::optional<Problem> daily = try_reading(fitted);
  fitted.skip_unknown = !daily;
  if (!daily) daily = try_reading(fitted);
  if (!daily) return;
  const auto [periods, share] = choose_calendar(*daily, fitted);
  choose_placeholders(*daily, periods, share, fitted);
  draft = fitted;
}

}  // namespace

std::filesystem::path init_project(const std::filesystem::path& folder, const FileHints& hints) {
  std::filesystem::path path = folder / "problem.toml";
  if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
    refuse("{}: this is there already; edit it, or delete it to start again", path.string());
  }
  Draft draft{folder, discover_files(folder, hints)};
  fit_to_log(draft);
  replace_files({text_file(path, draft.text())});
  return path;
}

}  // namespace waystop
