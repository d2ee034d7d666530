#include "input/roads/roads.h"

#include <algorithm>

#include "input/problem_keys.h"
#include "input/roads/road_checks.h"
#include "input/roads/road_gaps.h"
#include "input/roads/road_pieces.h"
#include "input/roads/road_replies.h"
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

Roads::Roads(const Node& root, const std::filesystem::path& folder, TableFile table, Minutes period)
    : table_(std::move(table)), period_minutes_(static_cast<double>(period)) {
  const Node node = root.at("travel");
  node.allow_keys({"speed_kmh", "matrix", "setup_minutes", "free_minutes"});
  if (const std::optional<Node> matrix = node.find("matrix")) {
    for (const Node& name : matrix->is_list() ? matrix->items() : std::vector{*matrix}) {
      paths_.push_back(folder / name.text());
    }
  }
  if (const std::optional<Node> section = root.find("matrix_file"))
    units_ = RoadUnits::read(*section);
  speed_kmh_ = has_matrix() ? node.number("speed_kmh") : node.at("speed_kmh").number();
  if (speed_kmh_.value_or(1) <= 0) node.at("speed_kmh").expected("a speed above 0");
  setup_minutes_ = read_minutes(node, "setup_minutes", 0);
  free_minutes_ = read_minutes(node, "free_minutes", period_minutes_ / 10);
}

void Roads::read_matrix(RoadMatrix& matrix, std::span<const int> sites, Input& input) const {
  for (const std::filesystem::path& path : paths_) {
    Remarks remarks(input, path);
    ReplyDoubts doubts;
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
      read_pieces(path, matrix, doubts);
    } else if (lower_case(path.extension().string()) == ".json") {
      read_reply(path, matrix, doubts);
    } else {
      TableFile file = table_;
      file.path = path;
      read_road_table(file, units_, matrix, remarks);
    }
    doubts.explain(remarks);
  }
  Remarks remarks(input, paths_.front());
  in_context(paths_.front().string(), [&] {
    find_placeholders(matrix, remarks);
    check_units(matrix, units_, remarks);
    fill_gaps(matrix, sites, speed_kmh_, remarks);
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

void Roads::apply_to(Input& input, std::span<const Place> places) const {
  Problem& problem = input.problem;
  const NameIndex index = NameIndex::of_places(places, "place");
  const std::vector<int> sites = indices_in(index, problem.sites);
  RoadMatrix matrix(places);
  if (has_matrix()) {
    read_matrix(matrix, sites, input);
  } else {
    add_great_circles(matrix, sites);
    std::ranges::transform(matrix.km.cells(), matrix.minutes.cells().begin(),
                           [speed = speed_kmh_.value()](double km) { return 60 * km / speed; });
  }
  problem.distance = pick(matrix.km, indices_in(index, problem.customers), sites);
  if (problem.costs.per_km > 0) problem.site_distance = pick(matrix.km, sites, sites);
  set_travel_periods(pick(matrix.minutes, sites, sites), problem);
}

}  // namespace waystop
