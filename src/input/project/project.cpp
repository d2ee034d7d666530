#include "input/project/project.h"

#include "input/problem_keys.h"
#include "input/project/areas.h"
#include "input/project/opening_hours.h"
#include "input/project/own_log.h"
#include "input/project/places.h"
#include "model/demand_summary.h"
#include "model/model_choice.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A project's rules may speak of days and hours, where a problem file has only periods.
RuleTimes by_calendar(const Calendar& calendar) {
  const auto periods = [&](const Node& node) {
    const std::string text = node.text();
    const std::vector<bool> within =
        in_context(node.path(), [&] { return periods_within(calendar, text); });
    std::vector<int> found;
    for (int t = 0; t < length(within); ++t) {
      if (within[t]) found.push_back(t);
    }
    if (found.empty())
      node.expected("a whole period or more, such as " + quote(calendar.period_names()[0]));
    return found;
  };
  const auto shift = [&](const Node& node) {
    return node.is_text() ? calendar.periods_in(node) : node.whole_number();
  };
  return {periods, shift};
}

void guess_places_without_rows(const Settings& settings, const PlaceFigures& figures,
                               std::vector<bool> has_row, Input& input) {
  Problem& problem = input.problem;
  has_row.resize(problem.customers.size());
  if (!settings.places || std::count(has_row.begin(), has_row.end(), false) == 0) return;
  std::vector<std::optional<double>> known(has_row.size());
  const Matrix<double> mean = summarise(problem.demand).mean;
  for (int i = 0; i < length(known); ++i) {
    for (int w = 0; w < mean.rows() && has_row[i]; ++w)
      known[i] = known[i].value_or(0) + mean[w][i];
  }
  Remarks remarks(input, settings.places->path);
  settings.estimate.guess(problem, known, figures, false, remarks);
}

std::vector<Place> read_places_and_log(Settings& settings, bool needs_coordinates, Input& input,
                                       PlaceFigures& figures, LogFindings* findings = nullptr) {
  Problem& problem = input.problem;
  problem.periods = settings.calendar.period_names();
  problem.demand.window = settings.calendar.periods_in_window();
  std::vector<Place> places;
  if (settings.places)
    places = read_places(*settings.places, &settings.calendar, needs_coordinates, input, &figures);
  if (settings.places && !settings.log.exists()) {
    Remarks remarks(input, settings.places->path);
    in_context(settings.places->path.string(),
               [&] { settings.estimate.fill(problem, figures, remarks); });
    return places;
  }
  const LogFindings found = read_demand_log(settings.log, settings.calendar, input);
  if (!settings.log.timetable) guess_places_without_rows(settings, figures, found.has_row, input);
  if (findings != nullptr) *findings = found;
  if (!settings.places) places.assign(problem.sites.begin(), problem.sites.end());
  return places;
}

}  // namespace

std::optional<std::filesystem::path> project_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(path, ignored)) {
    return lower_case(path.extension().string()) == ".toml" ? std::optional(path) : std::nullopt;
  }
  if (!std::filesystem::exists(path / "problem.toml", ignored)) {
    refuse(
        "{}: this folder has no problem.toml; make one with waystop init, or name a problem file",
        path.string());
  }
  return path / "problem.toml";
}

Input read_project(Settings settings, LogFindings* findings) {
  Input input{.problem = {.fleet = settings.fleet, .costs = settings.costs},
              .model = settings.model,
              .paper = settings.paper};
  Problem& problem = input.problem;
  if (settings.placeholders) {
    Remarks(input, settings.path)
        .warn(
            "the capacity and costs are placeholders; put in your own, "
            "and then delete the line placeholders = true");
  }
  PlaceFigures figures(settings.log.exists());
  const std::vector<Place> places =
      read_places_and_log(settings, !settings.roads.has_matrix(), input, figures, findings);
  if (const std::optional<Node> rules = settings.document.root().find("rules")) {
    problem.rules = in_context(settings.path.string(), [&] {
      return read_rules(*rules, NameIndex::of_places(problem.sites, "site"),
                        by_calendar(settings.calendar));
    });
  }
  problem.closed_after = settings.calendar.closed_after();
  input.timetable = settings.calendar.timetable();
  input.outlines = read_areas(settings);
  settings.roads.apply_to(input, places);
  in_context(settings.path.string(), [&] {
    validate(problem);
    resolve(problem, input.model);
  });
  if (settings.log.timetable)
    complete_own_log(*settings.log.timetable, settings.estimate, figures, input);
  return input;
}

std::vector<Place> read_only_places(const std::filesystem::path& path, Input& input) {
  const std::optional<std::filesystem::path> project = project_file(path);
  if (!project) return read_places({path}, nullptr, true, input);
  Settings settings = Settings::read(*project);
  PlaceFigures figures(true);
  return settings.places ? read_places(*settings.places, nullptr, true, input)
                         : read_places_and_log(settings, true, input, figures);
}

}  // namespace waystop
