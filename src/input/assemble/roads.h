#pragma once

#include "input/audit/road_matrix.h"
#include "input/decode/recipe.h"

namespace waystop {

/// The `[travel]` of a project.
class Roads {
 public:
  Roads(const Node& travel, Minutes period);

  /// Fills in the problem's distances and travel times, from `tables` if there are any. Its
  /// customers and sites are among `places`, and its rules and `closed_after` have been read. With
  /// `times_reach` it also fills in `Reach::minutes`.
  void apply_to(Input& input, std::span<const Place> places, std::span<TableRecipe> tables,
                bool times_reach) const;

 private:
  void read_matrix(std::span<TableRecipe> tables, RoadMatrix& matrix, std::span<const int> sites,
                   Input& input) const;
  void set_travel_periods(const Matrix<double>& minutes, Problem& problem) const;

  double period_minutes_;
  std::optional<double> speed_kmh_;
  double detour_;  ///< A road's length over its straight line.
  double setup_minutes_;
  double free_minutes_;
};

}  // namespace waystop
