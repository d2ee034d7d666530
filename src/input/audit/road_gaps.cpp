#include "input/audit/road_gaps.h"

#include <algorithm>

#include "model/geography.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Servers give slightly negative cells for places that share a stretch of road: up to a minute or
/// a km.
constexpr double kLeastCell = -1;

bool is_given(const Matrix<double>& cells) {
  return !std::ranges::all_of(cells.cells(), [](double cell) { return std::isnan(cell); });
}

void mend(const RoadMatrix& matrix, Matrix<double>& cells, std::span<const int> sites,
          const std::string& what, Remarks& remarks) {
  PairTally mirrored;
  PairTally absent;
  PairTally negative;
  for (int from = 0; from < cells.rows(); ++from) {
    for (const int to : sites) {
      double& cell = cells[from][to];
      if (from == to) cell = 0;
      if (std::isnan(cell)) {
        const double back = cells[to][from];
        (std::isnan(back) ? absent : mirrored).add(matrix, from, to);
        cell = std::isnan(back) ? kInfinity : back;
        if (std::isnan(back) && std::ranges::binary_search(sites, from)) {
          cells[to][from] = kInfinity;
          absent.add(matrix, to, from);
        }
      }
      if (cell < 0) negative.add(matrix, from, to);
      if (cell < kLeastCell) {
        refuse("the {} from {} to {} is negative; correct it, or leave it blank for no route", what,
               quote(matrix.places[from].id), quote(matrix.places[to].id));
      }
      cell = std::max(cell, 0.0);
    }
  }
  if (mirrored.count > 0) {
    remarks.note("took {} from the way back, such as {}.", counted(mirrored.count, what),
                 mirrored.first);
  }
  if (absent.count > 0) {
    remarks.warn("it lacks {}, such as {}; those count as no route", counted(absent.count, what),
                 absent.first);
  }
  if (negative.count > 0)
    remarks.note("took {} as 0.", counted(negative.count, "slightly negative " + what));
}

}  // namespace

void add_great_circles(RoadMatrix& matrix, std::span<const int> sites, double detour) {
  std::vector<SpherePoint> points;
  for (const Place& place : matrix.places) {
    if (!place.lat)
      refuse("there are no distances, and {} has no lat and lon; add either", quote(place.id));
    points.emplace_back(LatLon::of(place));
  }
  for (int from = 0; from < length(points); ++from) {
    for (const int to : sites) matrix.km[from][to] = detour * points[from].km_to(points[to]);
  }
}

void fill_gaps(RoadMatrix& matrix, std::span<const int> sites, std::optional<double> speed_kmh,
               double detour, Remarks& remarks) {
  const bool has_times = is_given(matrix.minutes);
  const bool has_distances = is_given(matrix.km);
  if (!has_times && !has_distances) refuse("no drive is between known places; check the ids");
  if (!has_times && !speed_kmh)
    refuse("there are only distances; add times, or set travel.speed_kmh");
  if (has_times) mend(matrix, matrix.minutes, sites, "time", remarks);
  if (has_distances) {
    mend(matrix, matrix.km, sites, "distance", remarks);
  } else {
    add_great_circles(matrix, sites, detour);
    remarks.warn("it has only times, so distances are straight lines");
  }
  PairTally no_route;
  for (int from = 0; from < matrix.km.rows(); ++from) {
    for (const int to : sites) {
      double& minutes = matrix.minutes[from][to];
      double& km = matrix.km[from][to];
      if (!has_times) minutes = 60 * km / speed_kmh.value();
      if (minutes < kInfinity && km < kInfinity) continue;
      minutes = km = kInfinity;
      no_route.add(matrix, from, to);
    }
  }
  if (no_route.count > 0) {
    remarks.warn("there is no route for {}, such as {}", counted(no_route.count, "pair"),
                 no_route.first);
  }
}

}  // namespace waystop
