// What a route remembers, as in the ng-routes of Baldacci, Mingozzi and Roberti. Each site has a
// set of sites. A route remembers a site that it has served for as long as that is in the set of
// every site it goes on to.
//
// A real route may return to a site, so a return is not forbidden. But a remembered one supplies
// less: after a first visit, min(periods, c) can rise by at most c - 1. That is what stops a
// fractional route from shuttling between two good stops.
#pragma once

#include <bit>
#include <cstdint>

#include "instance/travel_tables.h"

namespace waystop::rounds {

/// A leg's route, with no times.
struct Tour {
  struct Stay {
    int site;
    int periods;
  };

  int leg = 0;
  int type = 0;
  std::vector<Stay> stays;
};

class RouteMemory {
 public:
  /// A subset of one site's set, by position in it. Bit 0 is the site itself.
  using Bits = std::uint32_t;

  explicit RouteMemory(const TravelTables& tables);

  [[nodiscard]] std::span<const int> set_of(int site) const { return sets_[site]; }
  /// What is left of `bits` on going from one site to another.
  [[nodiscard]] Bits carried(Bits bits, int from, int to) const {
    Bits kept = 0;
    for (bits &= shared_[from][to]; bits != 0; bits &= bits - 1)
      kept |= Bits{1} << position_[to][sets_[from][std::countr_zero(bits)]];
    return kept;
  }
  /// For each stay, whether it is a remembered return.
  [[nodiscard]] std::vector<char> returns(const Tour& tour) const;
  /// Enlarges the sets, where they have room, so that the returns of `tour` are remembered.
  void learn(const Tour& tour);

 private:
  void add(int site, int member);

  std::vector<std::vector<int>> sets_;
  Matrix<std::int8_t> position_;  ///< [site][member], or -1.
  Matrix<Bits> shared_;           ///< [site][other]: the members that the other's set has too.
};

}  // namespace waystop::rounds
