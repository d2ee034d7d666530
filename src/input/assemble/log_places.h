#pragma once

#include <map>

#include "input/decode/log_table.h"
#include "model/grid.h"

namespace waystop {

/// Turns a log's ids or coordinates into customers.
class LogPlaces {
 public:
  /// If the problem has no customers yet, `settle` gives it the squares of a grid.
  LogPlaces(const TableRecipe& recipe, Problem& problem, bool by_parts);

  /// Null where the places will come from a grid.
  PlaceMatcher* matcher() { return grid_ ? nullptr : &matcher_; }

  /// Every entry must be seen, and then `settle` called, before any is looked up.
  void see(const LogEntry& entry) {
    if (grid_) grid_->see(entry.point);
  }
  void settle();
  /// None for an unknown id, or a point too far away; `why_not` then says which.
  std::optional<int> customer_of(const LogEntry& entry);
  static const Reason& why_not(const LogEntry& entry);

  /// Throws InputError if ids are unknown and may not be skipped, or if the points are swapped.
  void explain(TableRecipe& recipe, Remarks& remarks) const;

 private:
  std::optional<int> nearest_customer(const LogEntry& entry);
  void explain_points(TableRecipe& recipe, Remarks& remarks) const;

  std::optional<double> farthest_km_;
  Problem& problem_;
  PlaceMatcher matcher_;
  std::optional<Grid> grid_;
  std::optional<NearestPlace> nearest_;
  std::map<std::string, RowTally> unknown_;
  RowTally all_unknown_;
  long long points_ = 0;
  RowTally far_;
  RowTally swapped_;
};

}  // namespace waystop
