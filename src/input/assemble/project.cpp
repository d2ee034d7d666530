#include "input/assemble/project.h"

#include "input/assemble/areas.h"
#include "input/assemble/capacity_check.h"
#include "input/assemble/location_checks.h"
#include "input/assemble/own_log.h"
#include "input/assemble/plan_file.h"
#include "input/assemble/problem_file.h"
#include "input/assemble/problem_keys.h"
#include "input/assemble/project_rules.h"
#include "input/assemble/reviews.h"
#include "input/formats/project_archive.h"
#include "input/sniff/place_columns.h"
#include "model/demand_summary.h"
#include "model/model_choice.h"
#include "model/stop_visitors.h"
#include "rules/doubts.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool places_are_stops(const Recipes& recipes) {
  if (recipes.timetable.empty() || recipes.places.empty()) return false;
  const TableRecipe& places = recipes.places.front();
  const TableRecipe& stops = recipes.timetable.front();
  return places.path == stops.path && (!places.has("sheet") || !stops.has("sheet") ||
                                       places.text("sheet") == stops.text("sheet"));
}

}  // namespace

std::optional<std::filesystem::path> project_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(path, ignored)) {
    if (is_archive_name(path)) return unpacked(path) / "problem.toml";
    return lower_case(path.extension().string()) == ".toml" ? std::optional(path) : std::nullopt;
  }
  if (!std::filesystem::exists(path / "problem.toml", ignored)) {
    refuse(
        "{}: this folder has no problem.toml; make one with waystop init, or name a problem file",
        path.string());
  }
  return path / "problem.toml";
}

ProjectReader::ProjectReader(Settings& settings, std::optional<std::filesystem::path> map)
    : input{.problem = {.periods = settings.calendar.period_names(),
                        .fleet = settings.fleet,
                        .costs = settings.costs},
            .model = settings.model,
            .paper = settings.paper},
      settings_(settings) {
  input.problem.demand.window = settings.calendar.periods_in_window();
  for (const char* key : {"encoding", "timetable_file"}) {
    if (const std::optional<Node> node = settings.document.root().find(key))
      input.timetable_recipe += fmt::format("{} = {}\n", key, in_toml(node->json()));
  }
  const std::filesystem::path folder = std::filesystem::absolute(settings.path).parent_path();
  const auto own =
      in_file(settings.path.string(), [&] { return settings.document.root().text("map"); });
  if (own && !map) map = settings.path.parent_path() / *own;
  if (map) atlas_.emplace(*map, folder);
}

void ProjectReader::decode_and_locate(const TimeGrid* calendar, bool needs_coordinates) {
  TableRecipe& recipe = recipes_.places.front();
  const bool has_log = !recipes_.log.empty();
  const bool is_looked_up = atlas_ || !recipes_.codes.empty() || settings_.locator.has_positions();
  const bool are_stops = places_are_stops(recipes_);
  needs_coordinates = needs_coordinates && !is_looked_up;
  const std::optional<Node> rules = settings_.document.root().find("rules");
  sniff_places(recipe, {needs_coordinates, has_log, !settings_.fleet.types.empty(), are_stops,
                        rules && (rules->find("every") || rules->find("max_stay")), is_looked_up});
  places = decode_places(recipe,
                         {calendar, needs_coordinates, !has_log && calendar != nullptr,
                          settings_.most_lost, are_stops, is_looked_up},
                         input);
  if (is_looked_up) locations = settings_.locator.locate(places, atlas(), recipes_.codes);
}

void ProjectReader::read_locations() {
  if (!recipes_.places.empty()) decode_and_locate(nullptr, false);
}

void ProjectReader::read_places(const TimeGrid* calendar, bool needs_coordinates) {
  if (recipes_.places.empty()) return;
  decode_and_locate(calendar, needs_coordinates);
  const TableRecipe& recipe = recipes_.places.front();
  // A new project is read on trial, to learn what else it can.
  if (recipe.is_new && !recipe.must_settle) place_provisionally(locations);
  Remarks remarks(input, recipe.path);
  check_locations(locations, recipe, needs_coordinates, remarks);
  in_file(settings_.path.string(),
          [&] { settings_.locator.apply(locations, atlas(), places, input); });
}

void ProjectReader::read_round() {
  if (recipes_.timetable.empty()) return;
  const Problem& problem = input.problem;
  round = Round::read(recipes_.timetable.front(), problem.sites, settings_.most_lost, input);
  const double rounds = static_cast<double>(settings_.calendar.horizon_length()) /
                        static_cast<double>(round->shape.length());
  const Minutes working_day = round->shape.hours.value_or(Hours{0, 8 * kHour}).duration;
  std::map<std::string, double> hours;
  for (const TimedStop& stop : round->visits)
    hours[problem.sites[stop.site].id] +=
        rounds * static_cast<double>(stop.all_day ? working_day : stop.to - stop.from) / kHour;
  for (int i = 0; i < length(places.figures); ++i) {
    if (places_are_stops(recipes_) || hours.contains(problem.customers[i].id))
      places.figures[i].hours = hours[problem.customers[i].id];
  }
}

void ProjectReader::read_layout() {
  read_places(nullptr, recipes_.roads.empty());
  if (!recipes_.places.empty()) read_round();
}

void ProjectReader::guess_demand(std::span<const std::optional<double>> known, bool all) {
  places.figures.resize(known.size());
  settings_.estimate.guess(input.problem, known, places.figures, all);
  std::vector<std::string> names;
  for (const Customer& customer : input.problem.customers) {
    if (customer.guess)
      names.push_back(
          fmt::format("{} ({} a horizon)", quote(customer.id), amount(*customer.guess)));
  }
  Remarks remarks(input, (recipes_.places.empty() ? recipes_.log : recipes_.places).front().path);
  if (places.unread_figure && std::ranges::count(known, std::optional<double>()) > 0) {
    Fault fault = *places.unread_figure;
    fault.text += ", so that figure was not used in guessing demand";
    remarks.warn(fault);
  }
  if (names.empty()) return;
  remarks.warn("the log never saw {}, so the demand there is a guess{}", first_few(names),
               all ? "; if you know better, give it in a column expected"
                   : ", which only a forecast uses; if it is truly none, log a count of 0");
}

void ProjectReader::read_demand() {
  Problem& problem = input.problem;
  const Demand& demand = problem.demand;
  if (!recipes_.places.empty()) read_round();
  if (recipes_.log.empty()) {
    recipes_.places.front().within([&] { settings_.estimate.fill(problem, places.figures); });
    return Remarks(input, recipes_.places.front().path)
        .note("there is no log, so demand is estimated: {} a horizon, from {} to {}.",
              amount(sum(demand.mean.cells())), amount(sum(demand.low.cells())),
              amount(sum(demand.high.cells())));
  }
  if (round && round->shape.first_day)
    settings_.calendar.keep_in_step_with(*round->shape.first_day);
  log = read_demand_log(settings_, input);
  if (recipes_.places.empty()) read_round();
  if (recipes_.places.empty()) {
    places.places.assign(problem.sites.begin(), problem.sites.end());
    locations = settings_.locator.locate(places, nullptr, {});
    return settings_.locator.apply(locations, atlas(), places, input);
  }
  if (recipes_.log.front().has("timetable") ||
      std::count(log.has_row.begin(), log.has_row.end(), false) == 0)
    return;
  std::vector<std::optional<double>> known(log.has_row.size());
  const Matrix<double> mean = summarise(demand).mean;
  for (int i = 0; i < length(known); ++i) {
    for (int w = 0; w < mean.rows() && log.has_row[i]; ++w)
      known[i] = known[i].value_or(0) + mean[w][i];
  }
  guess_demand(known, false);
}

void ProjectReader::read_own_log(const std::filesystem::path& timetable) {
  const Plan plan = read_plan_file(timetable, input, true, input).plan;
  doubt_capacity(plan, input);
  Remarks remarks(input, timetable);
  in_file(timetable.string(), [&] {
    complete_own_log(plan, settings_.estimate.profile, input.problem, remarks,
                     [&](auto known) { guess_demand(known, true); });
  });
}

// A calendar that cannot state today's timetable may still be wanted for a new one.
std::optional<Plan> ProjectReader::read_today() {
  if (!round) return std::nullopt;
  const std::filesystem::path& path = recipes_.timetable.front().path;
  Remarks remarks(input, path);
  try {
    Plan plan = fit_to_periods(*round, input, true, remarks).plan;
    input.today = path.string();
    return plan;
  } catch (const InputError& error) {
    Fault fault = error.faults().front();
    fault.text += ", so today's timetable is not priced";
    remarks.warn(fault);
    return std::nullopt;
  }
}

void ProjectReader::read_roads() {
  Particulars particulars = settings_.particulars;
  (particulars.addresses = places.addresses).resize(input.problem.sites.size());
  (particulars.villages = places.areas).resize(input.problem.sites.size());
  settings_.roads.apply_to(input, places.places,
                           {recipes_.roads, atlas(), round ? &*round : nullptr},
                           settings_.question.needs_minutes(), particulars);
  input.particulars = std::make_shared<const Particulars>(std::move(particulars));
}

// What was last published and reviewed is the timetable that the public now knows.
void ProjectReader::follow_reviews() {
  if (!settings_.document.root().find("reviews")) return;
  const auto demand = [&] { return sum(summarise(input.problem.demand).mean.cells()); };
  const double before = demand();
  const std::optional<LastReview> last = learn_from_reviews(settings_, input);
  if (!last) return;
  if (std::filesystem::exists(last->published / kStopsFile)) {
    recipes_.timetable = {TableRecipe(TableKind::kTimetable, last->published / kStopsFile)};
    input.timetable_recipe.clear();
    round = Round::read(recipes_.timetable.front(), input.problem.sites, std::nullopt, input);
    if (recipes_.log.empty()) input.timetable.first_day = round->shape.first_day;
    today = read_today();
    if (today) fit_to_review(*last, *today, input);
  }
  Particulars particulars = *input.particulars;
  particulars.last_review = last->headline;
  particulars.demand_left = before > 0 ? demand() / before : 1;
  particulars.seen = last->by_site;
  input.particulars = std::make_shared<const Particulars>(std::move(particulars));
}

void ProjectReader::read_all() {
  Problem& problem = input.problem;
  const TimeGrid& calendar = settings_.calendar;
  const std::string file = settings_.path.string();
  if (settings_.placeholders) {
    Remarks(input, file)
        .warn({.code = "placeholders", .key = "placeholders"},
              "the {}capacity and costs are placeholders; put in your own, and then delete the "
              "line placeholders = true",
              settings_.estimate.hourly ? "demand, " : "");
  }
  read_places(&calendar, recipes_.roads.empty());
  read_demand();
  in_file(file, [&] {
    read_project_rules(settings_, round, places.areas, problem);
    settings_.question.apply_to(input, places.has_building, places.has_need);
  });
  problem.closed_after = calendar.closed_after();
  input.timetable = calendar.calendar();
  if (round && !input.timetable.first_day && input.timetable.weekday == 0)
    input.timetable.first_day = round->shape.first_day;
  input.outlines = read_areas(settings_);
  read_roads();
  in_file(file, [&] {
    validate(problem);
    resolve(problem, input.model);
  });
  follow_reviews();
  if (!today) today = read_today();
  if (today && problem.rules.moves) weigh_stops_of(*today, problem);
  if (!recipes_.log.empty() && recipes_.log.front().has("timetable"))
    read_own_log(settings_.path.parent_path() / recipes_.log.front().text("timetable"));
  else if (today && !recipes_.log.empty() && Particulars::of(input).last_review.empty())
    doubt_capacity(*today, input);
}

std::vector<Place> ProjectReader::read_only_places() {
  recipes_.places.empty() ? read_demand() : read_places(nullptr, true);
  return places.places;
}

Input read_project(Settings settings) {
  ProjectReader reader(settings);
  reader.read_all();
  return std::move(reader.input);
}

std::vector<Place> read_only_places(const std::filesystem::path& path, Input& input,
                                    const std::optional<std::filesystem::path>& map) {
  if (const std::optional<std::filesystem::path> project = project_file(path)) {
    Settings settings = Settings::read(*project);
    ProjectReader reader(settings, map);
    std::vector<Place> places = reader.read_only_places();
    input = std::move(reader.input);
    return places;
  }
  TableRecipe recipe(TableKind::kPlaces, path);
  sniff_places(recipe,
               {.needs_coordinates = !map, .has_log = true, .is_looked_up = map.has_value()});
  PlaceTable table =
      decode_places(recipe, {.coordinates = !map, .is_looked_up = map.has_value()}, input);
  if (!map) return table.places;
  map::Atlas atlas(*map, std::nullopt);
  const std::vector<Location> locations = Locator().locate(table, &atlas, {});
  Remarks remarks(input, path);
  check_locations(locations, recipe, true, remarks);
  Locator().apply(locations, nullptr, table, input);
  return table.places;
}

Input read_input(const std::filesystem::path& path) {
  const std::optional<std::filesystem::path> project = project_file(path);
  Input input = project ? read_project(Settings::read(*project))
                        : Input{in_file(path.string(), [&] { return read_problem_file(path); })};
  if (const auto missing = std::ranges::count(input.problem.distance.cells(), kInfinity);
      missing > 0 && !project)
    add_warning(input, worded({.code = "doubt", .file = path.string()},
                              "distance has {} null or left out, taken to mean no route",
                              counted(missing, "cell")));
  input.name = project ? std::filesystem::weakly_canonical(std::filesystem::absolute(*project))
                             .parent_path()
                             .filename()
                       : path.stem();
  for (Fault& doubt : doubts_about(input.problem)) add_warning(input, std::move(doubt));
  return input;
}

}  // namespace waystop
