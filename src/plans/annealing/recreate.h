// The second half of a move: keeps appointments, and then gives each candidate the new visit or the
// longer stay that gains most. Time is what routes run out of, so a period has a price, which
// starts at a random level and falls to nothing: the best uses of time are served first.
#pragma once

#include "plans/annealing/insertion.h"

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
  struct Ranked {
    double rank;
    Candidate candidate;
  };

  void grow_routes(const Stop& stop);
  /// `worth` is the most that a period saves anywhere. False, with nothing changed, if it does not
  /// pay.
  bool grow_route(Candidate seed, double worth);
  void keep_appointments(double keenness);
  [[nodiscard]] bool is_complete(int site) const;
  void rank(std::span<const Candidate> candidates, int order);
  void pass(const Terms& terms);

  Schedule& schedule_;
  const TravelTables& tables_;
  const Instance& instance_;
  Random& random_;
  Insertion insertion_;
  std::vector<Ranked> queue_;
  std::vector<std::pair<double, ViolationTracker::Appointment>> missed_;
};

}  // namespace waystop::rounds
