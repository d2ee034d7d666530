#pragma once

#include <unordered_map>

#include "input/project/coordinates.h"

namespace waystop {

Column id_column();

/// What tells a table's places apart. A timetable or a log repeats its places, and a timetable may
/// also have a Village Hall in every village.
class PlaceIds {
 public:
  /// Reads the table once, to choose the column.
  PlaceIds(Table& table, const Coordinates& coordinates);

  [[nodiscard]] int column() const { return chosen_.column; }
  /// Whether the rows are stops or visits, rather than one for each place.
  [[nodiscard]] bool repeats() const { return repeats_; }
  /// Whether two rows of such a table stand too near each other to be two places.
  [[nodiscard]] static bool is_same_spot(const Place& one, const Place& other);

  /// Throws InputError if the row has none.
  std::string of(const Row& row, std::optional<LatLon> at);
  /// For a row with no coordinates.
  bool can_leave_out(const Row& row, bool needs_coordinates);
  void explain(Remarks& remarks) const;

 private:
  using Spots = std::unordered_map<std::string, std::vector<LatLon>>;

  /// How one column would do as the id.
  struct Survey {
    int column = kNoColumn;
    Spots spots;
    long long rows = 0;
    int spot_count = 0;
    bool has_blank = false;
    bool moves = false;  ///< An id has two positions.

    void add(const std::string& id, std::optional<LatLon> position);
    [[nodiscard]] bool identifies() const { return !has_blank && !moves; }
  };

  void choose(std::vector<Survey> surveys, bool is_given);
  [[nodiscard]] std::string header_of(int column) const;

  const Table& table_;
  Survey chosen_;
  int qualifier_ = kNoColumn;
  bool repeats_ = false;
  bool is_guess_ = false;
  Spots qualified_;
  std::set<std::string> renamed_;
  std::set<std::string> unplaced_;
};

}  // namespace waystop
