#pragma once

#include "input/project/grid.h"
#include "input/project/log_table.h"

namespace waystop {

/// What `[demand_file]` says about the places in a log.
struct PlaceSettings {
  bool skip_unknown = false;
  std::optional<double> grid_km;
  std::optional<double> farthest_km;
};

/// Turns a log's ids or coordinates into customers.
class LogPlaces {
 public:
  /// If the problem has no customers yet, `settle` gives it the squares of a grid.
  LogPlaces(const PlaceSettings& settings, Problem& problem);

  /// Null where the places will come from a grid.
  PlaceMatcher* matcher() { return grid_ ? nullptr : &matcher_; }

  /// Every entry must be seen, and then `settle` called, before any is looked up.
  void see(const LogTable::Entry& entry);
  void settle();
  /// None for an unknown id, or a point too far away.
  std::optional<int> customer_of(const LogTable::Entry& entry);

  /// Throws InputError if ids are unknown and may not be skipped, or if the points are swapped.
  void explain(const TableFile& file, Remarks& remarks) const;

 private:
  struct Tally {
    long long rows = 0;
    long long first_row = 0;
    long long last_row = 0;

    void add(long long row);
  };

  std::optional<int> nearest_customer(const LogTable::Entry& entry);
  void explain_points(const TableFile& file, Remarks& remarks) const;

  const PlaceSettings& settings_;
  Problem& problem_;
  PlaceMatcher matcher_;
  std::optional<Grid> grid_;
  std::optional<NearestPlace> nearest_;
  std::map<std::string, Tally> unknown_;
  Tally all_unknown_;
  long long points_ = 0;
  Tally far_;
  Tally swapped_;
};

}  // namespace waystop
