#include "input/assemble/roads.h"

#include <cmath>

#include "input/assemble/problem_keys.h"
#include "input/audit/road_checks.h"
#include "input/audit/road_gaps.h"
#include "input/decode/road_pieces.h"
#include "input/decode/road_table.h"
#include "input/sniff/road_columns.h"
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

}  // namespace

Roads::Roads(const Node& travel, Minutes period) : period_minutes_(static_cast<double>(period)) {
  travel.allow_keys({"speed_kmh", "detour", "matrix", "setup_minutes", "free_minutes"});
  speed_kmh_ = travel.find("matrix") ? travel.number("speed_kmh") : travel.at("speed_kmh").number();
  if (speed_kmh_.value_or(1) <= 0) travel.at("speed_kmh").expected("a speed above 0");
  detour_ = travel.number("detour").value_or(1);
  if (!(detour_ >= 1 && detour_ <= 10))
    travel.at("detour").expected("a factor from 1 to 10, such as 1.33");
  setup_minutes_ = read_minutes(travel, "setup_minutes", 0);
  free_minutes_ = read_minutes(travel, "free_minutes", period_minutes_ / 10);
}

void Roads::read_matrix(std::span<TableRecipe> tables, RoadMatrix& matrix,
                        std::span<const int> sites, Input& input) const {
  const StatedUnits stated{tables.front().is_given("time_unit"),
                           tables.front().is_given("distance_unit")};
  for (TableRecipe& table : tables) {
    Remarks remarks(input, table.path);
    ReplyDoubts doubts;
    if (std::error_code ignored; std::filesystem::is_directory(table.path, ignored)) {
      read_pieces(table.path, matrix, doubts);
    } else if (lower_case(table.path.extension().string()) == ".json") {
      read_reply(table.path, matrix, doubts);
    } else {
      sniff_roads(table, PlaceMatcher(matrix.places));
      decode_roads(table, matrix, remarks);
    }
    doubts.explain(remarks);
  }
  Remarks remarks(input, tables.front().path);
  in_file(tables.front().path.string(), [&] {
    find_placeholders(matrix, remarks);
    check_road_units(matrix, stated, remarks);
    fill_gaps(matrix, sites, speed_kmh_, detour_, remarks);
  });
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

void Roads::apply_to(Input& input, std::span<const Place> places, std::span<TableRecipe> tables,
                     bool times_reach) const {
  Problem& problem = input.problem;
  const NameIndex index = NameIndex::of_places(places, "place");
  const std::vector<int> sites = indices_in(index, problem.sites);
  RoadMatrix matrix(places);
  if (!tables.empty()) {
    read_matrix(tables, matrix, sites, input);
  } else {
    add_great_circles(matrix, sites, detour_);
    std::ranges::transform(matrix.km.cells(), matrix.minutes.cells().begin(),
                           [speed = speed_kmh_.value()](double km) { return 60 * km / speed; });
  }
  problem.distance = pick(matrix.km, indices_in(index, problem.customers), sites);
  if (times_reach)
    problem.rules.reach.value().minutes =
        pick(matrix.minutes, indices_in(index, problem.customers), sites);
  if (problem.costs.per_km > 0) problem.site_distance = pick(matrix.km, sites, sites);
  set_travel_periods(pick(matrix.minutes, sites, sites), problem);
}

}  // namespace waystop
