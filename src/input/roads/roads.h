#pragma once

#include "input/roads/road_table.h"

namespace waystop {

/// The `[travel]` of a project.
class Roads {
 public:
  /// `table` holds what `[matrix_file]` says about tables, without a path.
  Roads(const Node& root, const std::filesystem::path& folder, TableFile table, Minutes period);

  [[nodiscard]] bool has_matrix() const { return !paths_.empty(); }

  /// Fills in the problem's distances and travel times. Its customers and sites are among `places`,
  /// and its rules and `closed_after` have been read.
  void apply_to(Input& input, std::span<const Place> places) const;

 private:
  void read_matrix(RoadMatrix& matrix, std::span<const int> sites, Input& input) const;
  void set_travel_periods(const Matrix<double>& minutes, Problem& problem) const;

  std::vector<std::filesystem::path> paths_;
  TableFile table_;
  RoadUnits units_;
  double period_minutes_;
  std::optional<double> speed_kmh_;
  double setup_minutes_;
  double free_minutes_;
};

}  // namespace waystop
