// The second half of a move: keeps appointments, and then gives each candidate the new visit or the
// longer stay that gains most. Time is what routes run out of, so a period has a price, which
// starts at a random level and falls to nothing: the best uses of time are served first.
#pragma once

#include "plans/annealing/ruin.h"

namespace waystop::rounds {

class Recreate {
 public:
  /// Both must outlive this.
  Recreate(Schedule& schedule, Random& random);

  /// Spends the free time on `candidates`.
  void rebuild(std::span<const Candidate> candidates);
  /// Spends it on all sites, the most rewarding first.
  void fill(const Stop& stop);

 private:
  /// A visit to put into a route, before the one at `position` or in its place.
  struct Offer {
    double gain = 0;
    int route = -1;
    int position = 0;
    bool replaces = false;
    RouteVisit visit;
  };
  /// The terms of one pass over the candidates.
  struct Terms {
    double price = 0;       ///< Of a period.
    int most = kAnyNumber;  ///< Periods to add at a time, if the minimum stay allows so few.
    double least_gain = 0;
  };
  struct Ranked {
    double rank;
    Candidate candidate;
  };

  void keep_appointments(double keenness);
  void keep(int site, Span span);
  void rank(std::span<const Candidate> candidates);
  void pass(const Terms& terms);

  /// False if the candidate has no use for more time, or no route has any for it.
  bool serve(Candidate candidate, const Terms& terms);
  void try_visit(Candidate candidate, const Terms& terms, int route, int position);
  void try_longer(Candidate candidate, const Terms& terms, int route, int position);
  /// The best number of periods to add, from `least` to `most`.
  int best_periods(Candidate candidate, int type, int least, int most, double price);
  double worth(Candidate candidate, int type, int periods);
  void take_offer();

  Schedule& schedule_;
  const TravelTables& tables_;
  const Instance& instance_;
  Random& random_;
  std::vector<Ranked> queue_;
  std::vector<std::pair<double, ViolationTracker::Appointment>> missed_;
  std::vector<std::vector<double>> worths_;  ///< Of the candidate in hand, [type][periods].
  Offer best_;
  bool has_room_ = false;
};

}  // namespace waystop::rounds
