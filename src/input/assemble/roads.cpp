#include "input/assemble/roads.h"

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "input/assemble/problem_keys.h"
#include "map/street_map.h"
#include "support/numbers.h"

namespace waystop {
namespace {

double read_minutes(const Node& node, const std::string& key, double otherwise) {
  const double minutes = node.number(key).value_or(otherwise);
  if (minutes < 0) node.at(key).expected("a number of minutes, 0 or more");
  return minutes;
}

template <typename Some>
std::vector<int> indices_in(const NameIndex& all, const Some& some) {
  std::vector<int> indices;
  for (const Place& place : some) indices.push_back(all.find(place.id).value());
  return indices;
}

Matrix<double> pick(const Matrix<double>& all, std::span<const int> rows,
                    std::span<const int> columns) {
  Matrix<double> picked(length(rows), length(columns));
  for (int row = 0; row < picked.rows(); ++row) {
    std::ranges::transform(columns, picked[row].begin(),
                           [&](int column) { return all[rows[row]][column]; });
  }
  return picked;
}

Matrix<float> in_single_precision(const Matrix<double>& exact) {
  Matrix<float> rough(exact.rows(), exact.columns());
  std::ranges::copy(exact.cells(), rough.cells().begin());
  return rough;
}

std::optional<double> read_above_0(const Node& node, const std::string& key,
                                   std::string_view wanted) {
  constexpr double kMost = 1000;
  const std::optional<double> value = node.number(key);
  if (value && !(*value > 0 && *value <= kMost)) node.at(key).expected(wanted);
  return value;
}

/// The time between two stops of a day holds the drive, and often some slack or a break. So this
/// is the lower quartile of that time over the drive's own, in which long drives count for more.
double fitted_factor(const Round& today, const Matrix<double>& minutes, double setup,
                     Input& input) {
  constexpr double kShortestDrive = 2;
  constexpr int kFewestDrives = 5;
  std::map<std::string, const TimedStop*> last;
  std::vector<std::pair<double, double>> ratios;
  double total = 0;
  for (const TimedStop& stop : today.visits) {
    const TimedStop* const before = std::exchange(last[stop.unit], &stop);
    if (before == nullptr || stop.all_day || start_of_day(before->from) != start_of_day(stop.from))
      continue;
    const double drive = minutes[before->site][stop.site];
    const double allowed = static_cast<double>(stop.from - before->to) - setup;
    if (drive < kShortestDrive || drive == kInfinity || allowed <= 0) continue;
    ratios.emplace_back(allowed / drive, drive);
    total += drive;
  }
  if (length(ratios) < kFewestDrives)
    refuse(bad_value("travel.time_factor"),
           "travel.time_factor cannot be fitted, as today's timetable has only {} between timed "
           "stops; give a number, such as 1.2",
           counted(length(ratios), "drive"));
  std::ranges::sort(ratios);
  auto quartile = ratios.begin();
  for (double below = quartile->second; below < total / 4;) below += (++quartile)->second;
  input.notes.push_back(
      fmt::format("Fitted to {} of today's timetable, a unit takes {:.2f} times the usual time.",
                  counted(length(ratios), "drive"), quartile->first));
  return quartile->first;
}

}  // namespace

Roads::Roads(const Node& root, Minutes period)
    : period_minutes_(static_cast<double>(period)), free_minutes_(period_minutes_ / 10) {
  const bool has_map = root.find("map").has_value();
  if (has_map && !root.find("travel")) return;
  const Node travel = root.at("travel");
  const std::vector<std::string> of_a_map = {"height_m", "weight_t", "top_speed_kmh", "speeds",
                                             "visitors"};
  std::vector<std::string> keys = {"speed_kmh",     "detour",       "matrix",
                                   "setup_minutes", "free_minutes", "time_factor"};
  keys.insert(keys.end(), of_a_map.begin(), of_a_map.end());
  travel.allow_keys(keys);
  for (const std::string& key : of_a_map) {
    const std::optional<Node> node = travel.find(key);
    if (node && (!has_map || travel.find("matrix")) && node->json() != nlohmann::json::object())
      refuse(bad_value(node->path()),
             "{} is for the roads of a map; name one as map and no travel.matrix, or remove it",
             node->path());
  }
  straight_.speed_kmh = has_map || travel.find("matrix") ? travel.number("speed_kmh")
                                                         : travel.at("speed_kmh").number();
  if (straight_.speed_kmh.value_or(1) <= 0) travel.at("speed_kmh").expected("a speed above 0");
  straight_.detour = travel.number("detour");
  if (!(straight_.detour.value_or(1) >= 1 && straight_.detour.value_or(1) <= 10))
    travel.at("detour").expected("a factor from 1 to 10, such as 1.33");
  setup_minutes_ = read_minutes(travel, "setup_minutes", 0);
  free_minutes_ = read_minutes(travel, "free_minutes", free_minutes_);
  if (const std::optional<Node> factor = travel.find("time_factor")) {
    constexpr std::string_view kWanted =
        R"(a factor such as 1.2, or "timetable" if the project has one)";
    if (factor->is_text() && (factor->text() != "timetable" || !root.find("timetable")))
      factor->expected(kWanted);
    time_factor_ = factor->is_text() ? std::nullopt : read_above_0(travel, "time_factor", kWanted);
  }
  read_travellers(travel);
}

void Roads::read_travellers(const Node& travel) {
  constexpr std::string_view kSpeed = "a speed in km/h, above 0";
  if (const std::optional<Node> speeds = travel.find("speeds")) {
    speeds->allow_keys({map::kRoadClassNames.begin(), map::kRoadClassNames.end()});
    for (int at = 0; const std::string_view name : map::kRoadClassNames)
      visitor_.speeds.at(at++) = read_above_0(*speeds, std::string(name), kSpeed).value_or(0);
  }
  unit_ = visitor_;
  unit_.height_m = read_above_0(travel, "height_m", "metres, such as 3.2").value_or(unit_.height_m);
  unit_.weight_t = read_above_0(travel, "weight_t", "tonnes, such as 7.5").value_or(unit_.weight_t);
  unit_.top_kmh = read_above_0(travel, "top_speed_kmh", kSpeed).value_or(0);
  const std::string visitors = travel.text("visitors").value_or("drive");
  if (visitors != "drive" && visitors != "walk")
    travel.at("visitors").expected(R"("drive" or "walk")");
  visitor_.walks = visitors == "walk";
}

// Where the same closed time follows every period, it goes into the travel times, so that moves
// made overnight are plainly free. The drive from a depot has no night before it, so there it
// stays.
void Roads::set_travel_periods(const Matrix<double>& minutes, Problem& problem) const {
  std::vector<double>& closed = problem.closed_after;
  double night = 0;
  if (!problem.rules.depot && !closed.empty() &&
      std::equal(closed.begin() + 1, closed.end() - 1, closed.begin())) {
    night = std::exchange(closed, {}).front();
  }
  const bool whole =
      std::ranges::all_of(closed, [](double time) { return time == std::floor(time); });
  problem.travel_periods = Matrix<double>(minutes.rows(), minutes.columns());
  for (int j = 0; j < minutes.rows(); ++j) {
    for (int k = 0; k < minutes.columns(); ++k) {
      const double drive = (minutes[j][k] + setup_minutes_ - free_minutes_) / period_minutes_;
      const double periods = (drive - night) / (1 + night);
      if (j != k && periods > 1e-9) {
        problem.travel_periods[j][k] = whole ? std::ceil(periods - 1e-9) : periods;
      }
    }
  }
}

void Roads::apply_to(Input& input, std::span<const Place> places, const RoadFiles& files,
                     bool times_reach, Particulars& particulars) const {
  Problem& problem = input.problem;
  const NameIndex index = NameIndex::of_places(places, "place");
  const std::vector<int> sites = indices_in(index, problem.sites);
  const std::vector<int> customers = indices_in(index, problem.customers);
  StraightLines straight = straight_;
  GivenRoads given(files.tables, straight_);
  std::optional<MapRoads> mapped;
  RoadSource* source = files.tables.empty() ? static_cast<RoadSource*>(&straight) : &given;
  if (files.tables.empty() && files.atlas != nullptr)
    source = &mapped.emplace(*files.atlas, unit_, "units", straight_);

  RoadMatrix matrix = source->drives(places, sites, input);
  Matrix<double> minutes = pick(matrix.minutes, sites, sites);
  const double factor =
      time_factor_ ? *time_factor_ : fitted_factor(*files.today, minutes, setup_minutes_, input);
  for (double& cell : minutes.cells()) cell *= factor;
  set_travel_periods(minutes, problem);
  const Matrix<double> km = pick(matrix.km, sites, sites);
  if (problem.costs.per_km > 0) problem.site_distance = km;
  particulars.drive_minutes = in_single_precision(minutes);
  particulars.drive_km = in_single_precision(km);
  particulars.drives_are_estimates = source == &straight;
  particulars.setup_minutes = setup_minutes_;

  if (mapped && visitor_ != unit_)
    matrix = MapRoads(*files.atlas, visitor_, "visitors", straight_).drives(places, sites, input);
  problem.distance = pick(matrix.km, customers, sites);
  if (times_reach) problem.rules.reach.value().minutes = pick(matrix.minutes, customers, sites);

  if (const auto points = positions_of(places); files.atlas != nullptr && !points.empty())
    input.map = std::make_shared<const StreetMap>(StreetMap{
        files.atlas->backdrop(points), mapped ? std::move(mapped->routes) : map::Routes()});
}

}  // namespace waystop
