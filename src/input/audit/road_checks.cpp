#include "input/audit/road_checks.h"

#include <algorithm>

#include "model/geography.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Nearer places may share a point on the road, or be rounded to 0.
constexpr double kApartKm = 1;

class StraightLines {
 public:
  explicit StraightLines(std::span<const Place> places) {
    for (const Place& place : places) {
      points_.push_back(place.lat ? std::optional(SpherePoint(LatLon::of(place))) : std::nullopt);
    }
  }

  /// NaN without coordinates.
  [[nodiscard]] double km(int from, int to) const {
    const auto& one = points_[from];
    const auto& other = points_[to];
    return one && other ? one->km_to(*other) : NAN;
  }

 private:
  std::vector<std::optional<SpherePoint>> points_;
};

template <typename Task>
void for_each_drive(const RoadMatrix& matrix, const Task& visit) {
  for (int from = 0; from < length(matrix.places); ++from) {
    for (int to = 0; to < length(matrix.places); ++to) {
      if (from != to) visit(from, to);
    }
  }
}

bool is_drive(double cell) { return cell > 0 && cell < kInfinity; }

/// In any unit that a matrix may have.
bool is_minus_one(double cell) {
  return cell == -1 || cell == -1.0 / 60 || cell == -60 || cell == -1e-3 || cell == -kMileKm;
}

/// Makes the zeros gaps, if they fill just one side of the diagonal.
void clear_unused_half(const RoadMatrix& matrix, Matrix<double>& cells) {
  if (cells.rows() < 3) return;
  for (const bool upper : {true, false}) {
    bool unused = true;
    for_each_drive(matrix, [&](int from, int to) {
      if ((from < to) == upper) unused = unused && cells[from][to] == 0 && cells[to][from] > 0;
    });
    if (!unused) continue;
    for_each_drive(matrix, [&](int from, int to) {
      if ((from < to) == upper) cells[from][to] = NAN;
    });
  }
}

/// The median of `ratio` over the drives for which it is a positive number.
template <typename Ratio>
std::optional<double> typical(const RoadMatrix& matrix, const Ratio& ratio) {
  std::vector<double> ratios;
  const int step = 1 + length(matrix.places) / 300;
  for_each_drive(matrix, [&](int from, int to) {
    if (from % step != 0) return;
    if (const double value = ratio(from, to); is_drive(value)) ratios.push_back(value);
  });
  return ratios.empty() ? std::nullopt : std::optional(median(std::move(ratios)));
}

void object_to(const std::string& finding, bool is_sure, bool is_stated, std::string_view key,
               Remarks& remarks) {
  if (is_sure && !is_stated) {
    refuse(
        {.code = "wrong-unit", .key = "matrix_file." + std::string(key), .value = R"("its unit")"},
        "{}; correct the unit or the places' coordinates, or if both are right,", finding);
  }
  remarks.warn("{}; check the unit, and the places' coordinates", finding);
}

/// Such as 99999 or 2147483647: days on the road, and far beyond the usual drive.
void clear_huge_cells(RoadMatrix& matrix, Remarks& remarks) {
  constexpr double kLeastHuge = 5000;
  constexpr double kTimesTheUsual = 50;
  PairTally huge;
  for (Matrix<double>* cells : {&matrix.minutes, &matrix.km}) {
    const auto ordinary = [&](int from, int to) {
      return (*cells)[from][to] < kLeastHuge ? (*cells)[from][to] : NAN;
    };
    const double most =
        std::max(kLeastHuge, kTimesTheUsual * typical(matrix, ordinary).value_or(kInfinity));
    for_each_drive(matrix, [&](int from, int to) {
      double& cell = (*cells)[from][to];
      if (!is_drive(cell) || cell <= most) return;
      cell = kInfinity;
      huge.add(matrix, from, to);
    });
  }
  if (huge.count == 0) return;
  remarks.warn("took a huge number to mean no route in {}, such as {}", counted(huge.count, "cell"),
               huge.first);
}

void check_each_drive(const RoadMatrix& matrix, const StraightLines& lines, Remarks& remarks) {
  constexpr double kMostKmPerMinute = 4;
  constexpr double kMostMinutesPerKm = 20;
  constexpr double kLongestWait = 6 * 60;
  PairTally short_cuts;
  PairTally crawls;
  for_each_drive(matrix, [&](int from, int to) {
    const double least_km = 0.9 * lines.km(from, to) - kApartKm;
    const double minutes = matrix.minutes[from][to];
    if (matrix.km[from][to] < least_km || (minutes > 0 && minutes * kMostKmPerMinute < least_km))
      short_cuts.add(matrix, from, to);
    if (is_drive(minutes) && minutes > kLongestWait + kMostMinutesPerKm * lines.km(from, to))
      crawls.add(matrix, from, to);
  });
  for (const auto& [pairs, how] : {std::pair(short_cuts, "short"), {crawls, "long"}}) {
    if (pairs.count == 0) continue;
    remarks.warn(
        "the drive is too {} for the straight line in {}, such as {}; check those cells, and the "
        "places' coordinates",
        how, counted(pairs.count, "pair"), pairs.first);
  }
}

}  // namespace

void find_placeholders(RoadMatrix& matrix, Remarks& remarks) {
  clear_huge_cells(matrix, remarks);
  const StraightLines lines(matrix.places);
  for (Matrix<double>* cells : {&matrix.minutes, &matrix.km}) clear_unused_half(matrix, *cells);
  // Times that are all 0 say that moves are free.
  const bool has_times = std::ranges::any_of(matrix.minutes.cells(), is_drive);
  const bool has_distances = std::ranges::any_of(matrix.km.cells(), is_drive);
  PairTally found;
  PairTally unsure;
  for_each_drive(matrix, [&](int from, int to) {
    double& minutes = matrix.minutes[from][to];
    double& km = matrix.km[from][to];
    if (!(minutes <= 0 || km <= 0)) return;
    const double line = lines.km(from, to);
    const bool minus_one = is_minus_one(minutes) || is_minus_one(km);
    // Any other negative cell shows that the server did find a route.
    const bool zero = ((has_times && minutes == 0 && !(km > 0 && km < 5 * kApartKm)) ||
                       (has_distances && km == 0)) &&
                      !(minutes < 0 || km < 0);
    if ((minus_one && !(line <= kApartKm)) || (zero && line > kApartKm)) {
      minutes = std::isnan(minutes) ? minutes : kInfinity;
      km = std::isnan(km) ? km : kInfinity;
      found.add(matrix, from, to);
    } else if (zero && std::isnan(line)) {
      unsure.add(matrix, from, to);
    }
  });
  if (found.count > 0) {
    remarks.warn("took 0 or -1 to mean no route for {}, such as {}", counted(found.count, "pair"),
                 found.first);
  }
  if (unsure.count > 0) {
    remarks.warn("it gives 0 for {}, such as {}; if that means no route, leave the cell blank",
                 counted(unsure.count, "pair"), unsure.first);
  }
}

void check_road_units(const RoadMatrix& matrix, StatedUnits stated, Remarks& remarks) {
  const StraightLines lines(matrix.places);
  const auto line_km = [&](int from, int to) {
    const double km = lines.km(from, to);
    return km > kApartKm / 2 ? km : NAN;
  };
  const double detour = typical(matrix, [&](int from, int to) {
                          return matrix.km[from][to] / line_km(from, to);
                        }).value_or(1);
  if (detour < 0.95 || detour > 4) {
    // A ratio that no slip between metres, kilometres and miles explains is likelier to come from
    // the coordinates, on which the plan does not depend.
    const bool fits_a_unit = detour < 0.01 || (detour > 0.6 && detour < 0.9) || detour > 50;
    return object_to(
        fmt::format("the roads are typically {:.3g} times as long as the straight lines", detour),
        fits_a_unit, stated.distance, "distance_unit", remarks);
  }
  const std::optional<double> speed = typical(matrix, [&](int from, int to) {
    const double km = matrix.km[from][to];
    return 60 * (km > kApartKm / 2 ? km : line_km(from, to)) / matrix.minutes[from][to];
  });
  if (speed && (*speed < 3 || *speed > 150)) {
    return object_to(fmt::format("the times mean a typical speed of {} km/h", grouped(*speed, 1)),
                     *speed < 1.5 || *speed > 300, stated.time, "time_unit", remarks);
  }
  check_each_drive(matrix, lines, remarks);
}

}  // namespace waystop
