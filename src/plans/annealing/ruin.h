// The first half of a move: takes strings of visits out of routes that pass near one another, after
// Christiaens and Vanden Berghe's "slack induction by string removals". It may also exchange the
// tails of two routes (2-opt*), empty one or hand it to another unit, or shorten the stays that are
// left.
#pragma once

#include "plans/annealing/schedule.h"
#include "support/random.h"

namespace waystop::rounds {

/// A site in a window: where more service might pay.
struct Candidate {
  int window;
  int site;
};

class Ruin {
 public:
  /// Both must outlive this.
  Ruin(Schedule& schedule, Random& random);

  /// Returns the candidates for the time that it freed. The first is the one that it began at.
  std::span<const Candidate> strike();
  /// Empties the routes that do least for their money, until the rest are within the budget.
  void trim_to_budget();

 private:
  struct Position {
    int route = -1;
    int call = 0;
  };

  /// A call at the site, in that window unless the site is regular.
  Position locate(int window, int site);
  void choose_targets(int window, int centre);
  void remove_string(Position at);
  void shorten(int route, Span positions);
  void move_route(int route);
  void swap_tails(Position first, Position second, bool reverses);
  [[nodiscard]] std::optional<Call> transferred(Call call, const Route& from,
                                                const Route& to) const;
  void propose(int window, int site, int stand_ins);
  void propose(const Call& call, int stand_ins);

  Schedule& schedule_;
  const TravelTables& tables_;
  const Instance& instance_;
  Random& random_;
  int stand_ins_ = 0;
  std::vector<Position> targets_;
  std::vector<Candidate> candidates_;
  Matrix<char> proposed_;  ///< [window][site].
};

}  // namespace waystop::rounds
