// A plan that is being changed: a route for each unit and shift, with its cost kept up to date. The
// changes since the last `commit` can be undone.
#pragma once

#include "plans/annealing/route.h"
#include "plans/annealing/savings.h"
#include "plans/annealing/violations.h"

namespace waystop::rounds {

/// Obeying the rules comes before any cost.
struct Score {
  int breaches = kAnyNumber;
  double cost = 0;

  [[nodiscard]] bool beats(Score other) const {
    return std::pair(breaches, cost) < std::pair(other.breaches, other.cost);
  }
};

class Schedule {
 public:
  /// With no units. Both must outlive this.
  Schedule(const TravelTables& tables, const Districts& districts);

  /// Takes the units of `plan`, and those of its stops that they can drive.
  void load(const Plan& plan);
  /// The plan of `routes`, which this schedule has held since the last `load`.
  [[nodiscard]] Plan plan_of(std::span<const Route> routes) const;

  [[nodiscard]] const TravelTables& tables() const { return tables_; }
  [[nodiscard]] const ViolationTracker& violations() const { return violations_; }
  [[nodiscard]] Savings& savings() { return savings_; }
  /// By shift, and then by unit.
  [[nodiscard]] std::span<const Route> routes() const { return routes_; }
  /// The indices of the routes whose shifts overlap `periods`.
  [[nodiscard]] Span routes_in(Span periods) const;

  /// Calls `change(visits)` on a route, and then settles it.
  template <typename Change>
  void edit(int route, const Change& change) {
    open(route);
    change(routes_[route].visits);
    close(route);
  }
  void commit();
  void undo();

  /// The cost of the units, the routes and the broken rules: all but demand.
  [[nodiscard]] double outlay() const;
  [[nodiscard]] double breach_cost() const { return breach_cost_; }
  /// Just after a commit.
  [[nodiscard]] Score score() const;
  /// Likewise: the cost that one visit accounts for, which sets the scale of a move.
  [[nodiscard]] double cost_of_a_visit() const;

  void count_work(double work) { work_ += work; }
  [[nodiscard]] double work() const { return work_ + savings_.work(); }

 private:
  [[nodiscard]] std::vector<RouteVisit> visits_of(const Route& route,
                                                  std::span<const int> stops) const;
  void book(const Route& route, int sign);
  void open(int route);
  void close(int route);

  const TravelTables& tables_;
  const Instance& instance_;
  Savings savings_;
  ViolationTracker violations_;
  double unserved_cost_;
  double breach_cost_;
  int units_ = 0;
  double fleet_cost_ = 0;
  double route_cost_ = 0;
  double work_ = 0;
  std::vector<Route> routes_;
  std::vector<Route> committed_;
  std::vector<int> edited_;
};

}  // namespace waystop::rounds
