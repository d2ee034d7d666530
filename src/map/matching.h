// Finds places on the map from what a table says of them. It never chooses silently between
// namesakes: what is not sure says why, and what cannot be told is left to the user.
#pragma once

#include "map/gazetteer.h"

namespace waystop::map {

/// Any may be empty.
struct Clues {
  std::string name;  ///< Such as "Mosta", "Church, Ash" or "12 High St, Ash".
  std::string area;
  std::string address;
  std::string postcode;
};

struct Match {
  enum Status : std::uint8_t {
    kSure,
    kLikeliest,  ///< Of its namesakes, only this one lies among the other places.
    kRough,      ///< Only its street, postcode or village was found.
    kOpen,       ///< The user must say. There may be no candidates.
  };

  Status status = kOpen;
  std::vector<Landmark> candidates;  ///< The best first.
};

/// What a gazetteer must be read for.
std::set<std::string> keys_wanted_for(std::span<const Clues> places);

/// `known` are the positions of the project's other places.
std::vector<Match> match_places(const Gazetteer& gazetteer, std::span<const Clues> places,
                                std::vector<Point> known);

}  // namespace waystop::map
