// The roads that one traveller may use, as a graph whose vertices are arcs and whose edges are
// turns. An arc is a road between two junctions, in one direction. A banned turn is simply absent.
// Where a ban depends on the roads before, those are copied, and only the copies lack the turn.
#pragma once

#include "map/region.h"
#include "map/traveller.h"

namespace waystop::map {

/// The route that is taken has the least weight: its seconds, and more on what drivers avoid.
struct Network {
  struct Arc {
    int line = 0;
    bool is_reversed = false;
    bool takes_stops = false;  ///< Unlike a motorway or a ferry.
    float weight = 0;
    float seconds = 0;
    float metres = 0;
  };

  struct Turn {
    int to = 0;  ///< An arc.
    float weight = 0;
    float seconds = 0;
  };

  static Network of(const Region& region, const Traveller& traveller);

  [[nodiscard]] std::span<const Turn> turns_from(int arc) const {
    return {turns.data() + first_turn[arc], turns.data() + first_turn[arc + 1]};
  }
  [[nodiscard]] std::span<const Point> corners_of(int line) const {
    return {corners.data() + first_corner[line], corners.data() + first_corner[line + 1]};
  }
  [[nodiscard]] int line_count() const { return static_cast<int>(first_corner.size()) - 1; }

  /// The arcs `kept`, in that order, and the turns among them. `numbers` gets each arc's new one.
  [[nodiscard]] Network part(std::span<const int> kept, std::vector<int>& numbers) const;

  std::vector<Arc> arcs;
  std::vector<int> first_turn = {0};
  std::vector<Turn> turns;
  std::vector<int> first_corner = {0};
  std::vector<Point> corners;
};

}  // namespace waystop::map
