#pragma once

#include "input/assemble/road_source.h"
#include "input/assemble/stops.h"
#include "model/particulars.h"

namespace waystop {

/// What a project has to take its drives from.
struct RoadFiles {
  std::span<TableRecipe> tables;
  map::Atlas* atlas = nullptr;
  const Round* today = nullptr;
};

/// The `[travel]` of a project.
class Roads {
 public:
  Roads(const Node& root, Minutes period);

  /// Fills in the problem's distances and travel times, the input's map, and the drives of
  /// `particulars`. Its customers and
  /// sites are among `places`, and its rules and `closed_after` have been read. With `times_reach`
  /// it also fills in `Reach::minutes`.
  void apply_to(Input& input, std::span<const Place> places, const RoadFiles& files,
                bool times_reach, Particulars& particulars) const;

 private:
  void read_travellers(const Node& travel);
  void set_travel_periods(const Matrix<double>& minutes, Problem& problem) const;

  double period_minutes_;
  StraightLines straight_;
  double setup_minutes_ = 0;
  double free_minutes_;
  std::optional<double> time_factor_ = 1;  ///< None to fit today's timetable.
  map::Traveller unit_;
  map::Traveller visitor_;
};

}  // namespace waystop
