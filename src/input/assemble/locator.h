// Gives places their positions. The user's own word comes first, then the table's coordinates, then
// a table of codes, and last the map.
#pragma once

#include "input/decode/places.h"
#include "map/atlas.h"

namespace waystop {

/// How a place came by its position.
struct Location {
  enum Source { kTable, kUser, kAdded, kCode, kFound, kLikeliest, kRough, kOpen };

  struct Candidate {
    std::string words;  ///< Such as "Rabat (town near Mdina)".
    LatLon at;
  };

  std::string id;
  std::string label;
  long long row = 0;
  Source source = kOpen;
  std::optional<LatLon> at;
  std::vector<Candidate> candidates;  ///< What the map or the codes have, the best first.
};

class Locator {
 public:
  /// For a table on its own.
  Locator() = default;
  /// Reads `positions` and `candidates`. Throws InputError, naming the key.
  explicit Locator(const Node& root);

  [[nodiscard]] bool has_positions() const { return !positions_.empty(); }

  /// One for each place of the table, and then for each that the user added. The atlas may be null.
  [[nodiscard]] std::vector<Location> locate(const PlaceTable& table, map::Atlas* atlas,
                                             std::span<TableRecipe> codes) const;
  /// Moves the places there, and adds the user's own sites and the map's candidates.
  void apply(std::span<const Location> locations, map::Atlas* atlas, PlaceTable& table,
             Input& input) const;

 private:
  struct Position {
    std::string id;
    LatLon at;
    std::string role;  ///< Empty for a place of the table.
  };

  void add_candidates(map::Atlas& atlas, PlaceTable& table, Problem& problem) const;

  std::vector<Position> positions_;
  std::vector<std::string> candidates_;
};

/// Of the places that have no coordinates in the table.
map::Gazetteer gazetteer_for(const PlaceTable& table, map::Atlas& atlas);

}  // namespace waystop
