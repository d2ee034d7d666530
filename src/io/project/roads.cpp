#include "io/project/roads.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kEarthRadiusKm = 6371.0088;

/// A point on the unit sphere. Chords between such points need little trigonometry.
struct Point {
  double x;
  double y;
  double z;
};

template <typename Places>
std::vector<Point> on_sphere(const Places& places) {
  std::vector<Point> points;
  for (const Place& place : places) {
    const double lat = place.lat.value() * std::numbers::pi / 180;
    const double lon = place.lon.value() * std::numbers::pi / 180;
    points.push_back({std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)});
  }
  return points;
}

Matrix<double> great_circles(const std::vector<Point>& from, const std::vector<Point>& to) {
  Matrix<double> km(length(from), length(to));
  for (int row = 0; row < km.rows(); ++row) {
    std::ranges::transform(to, km[row].begin(), [&a = from[row]](const Point& b) {
      const Point apart{a.x - b.x, a.y - b.y, a.z - b.z};
      const double chord = std::sqrt(apart.x * apart.x + apart.y * apart.y + apart.z * apart.z);
      return 2 * kEarthRadiusKm * std::asin(std::min(1.0, chord / 2));
    });
  }
  return km;
}

double read_minutes(const Node& node, const std::string& key, double otherwise) {
  const double minutes = node.number(key).value_or(otherwise);
  if (minutes < 0) node.at(key).expected("a number of minutes, 0 or more");
  return minutes;
}

}  // namespace

Roads::Roads(const Node& node, const Calendar& calendar)
    : period_minutes(static_cast<double>(calendar.period_length())) {
  if (node.find("matrix")) {
    refuse("travel.matrix is not supported; give travel.speed_kmh, or use a problem file");
  }
  node.allow_keys({"speed_kmh", "setup_minutes", "free_minutes"});
  speed_kmh = node.at("speed_kmh").number();
  if (speed_kmh <= 0) node.at("speed_kmh").expected("a speed above 0");
  setup_minutes = read_minutes(node, "setup_minutes", 0);
  free_minutes = read_minutes(node, "free_minutes", period_minutes / 10);
}

void Roads::apply_to(Problem& problem) const {
  const std::vector<Point> sites = on_sphere(problem.sites);
  problem.distance = great_circles(on_sphere(problem.customers), sites);
  const Matrix<double> km = great_circles(sites, sites);
  if (problem.costs.per_km > 0) problem.site_distance = km;
  // Where every period is followed by closed time enough for any move, no move loses anything.
  std::vector<double>& closed = problem.closed_after;
  double always_closed = 0;
  if (!closed.empty() && std::equal(closed.begin() + 1, closed.end() - 1, closed.begin()) &&
      60 * std::ranges::max(km.cells()) / speed_kmh + setup_minutes <=
          free_minutes + closed[0] * period_minutes) {
    always_closed = closed[0];
    closed.clear();
  }
  const bool whole =
      std::ranges::all_of(closed, [](double time) { return time == std::floor(time); });
  problem.travel_periods = Matrix<double>(km.rows(), km.columns());
  for (int j = 0; j < km.rows(); ++j) {
    for (int k = 0; k < km.columns(); ++k) {
      const double minutes = 60 * km[j][k] / speed_kmh + setup_minutes - free_minutes;
      const double periods = minutes / period_minutes - always_closed;
      if (j != k && periods > 1e-9) {
        problem.travel_periods[j][k] = whole ? std::ceil(periods - 1e-9) : periods;
      }
    }
  }
}

}  // namespace waystop
