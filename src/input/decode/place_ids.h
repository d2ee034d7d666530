#pragma once

#include <set>

#include "input/decode/coordinates.h"

namespace waystop {

/// The distinct positions that one name has. Timetables place a stop a little differently from row
/// to row, so those within a short walk of an earlier one are the same.
class Spots {
 public:
  [[nodiscard]] static bool are_same(LatLon one, LatLon other);
  /// Returns the number of its spot.
  int add(LatLon at);
  [[nodiscard]] std::span<const LatLon> all() const { return spots_; }

 private:
  std::vector<LatLon> spots_;
};

/// "Church, Ash". Either may be empty.
std::string with_area(const std::string& name, const std::string& area);

/// Gives each row its place's id. A timetable or a log repeats its places, and a timetable may also
/// have a Village Hall in every village.
class PlaceIds {
 public:
  /// Reads the table once, to learn which names stand for several places.
  PlaceIds(const TableRecipe& recipe, const Coordinates& coordinates);

  /// Throws InputError if the row has none.
  std::string of(const Row& row, std::optional<LatLon> at);
  /// For a row with no coordinates: whether another gives them.
  [[nodiscard]] bool is_placed(const Row& row) const { return by_name_.contains(name_in(row)); }
  void explain(Remarks& remarks) const;

 private:
  [[nodiscard]] std::string name_in(const Row& row) const;

  int id_;
  int area_;
  bool repeats_;
  std::string style_;  ///< The setting `names`.
  std::unordered_map<std::string, Spots> by_name_;
  std::unordered_map<std::string, Spots> by_full_name_;
  std::set<std::string> renamed_;
};

}  // namespace waystop
