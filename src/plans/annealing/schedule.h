// A plan that is being changed: a route for each unit and shift, with its cost kept up to date. The
// changes since the last `commit` can be undone.
#pragma once

#include "plans/annealing/route.h"
#include "plans/annealing/savings.h"
#include "plans/annealing/tuning.h"
#include "plans/annealing/violations.h"
#include "search/money_price.h"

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

  /// Starts afresh, with the units of `plan` but none of its visits.
  void set_fleet(const Plan& plan);

  [[nodiscard]] const TravelTables& tables() const { return tables_; }
  [[nodiscard]] const ViolationTracker& violations() const { return violations_; }
  [[nodiscard]] Savings& savings() { return savings_; }
  [[nodiscard]] int units() const { return units_; }
  /// By shift, and then by unit.
  [[nodiscard]] std::span<const Route> routes() const { return routes_; }
  /// The indices of the routes whose shifts overlap `periods`.
  [[nodiscard]] Span routes_in(Span periods) const;
  [[nodiscard]] int sites_served() const { return sites_served_; }
  /// The route of each call at a site.
  [[nodiscard]] std::span<const int> hosts(int site) const { return hosts_[site]; }

  // After any of these changes, `settle` must come before the routes' times are read.
  /// Each copy is put in and taken out by itself.
  void put(int route, int position, Call call);
  Call take(int route, int position);
  /// These two are for all copies.
  void remove(int route, int position);
  void resize(int route, int position, int periods);
  /// Removes whatever no longer fits, and lists it in `dropped`.
  void settle();
  [[nodiscard]] std::vector<Call>& dropped() { return dropped_; }

  /// Those that have changed since the last commit.
  [[nodiscard]] std::span<const int> edited() const { return edited_; }
  void commit();
  void undo();
  /// Just after a commit, brings up to date what an earlier call gave.
  void copy_routes(std::vector<Route>& copy);

  /// A shift costs the same however little is done in it, which gives a search no hint that one is
  /// nearly empty, or that time saved is worth having. So `share` of its spare time is refunded.
  /// Where shifts are free but time is scarce, it pays a rent instead, so that the next move finds
  /// room.
  void set_refund(double share);
  /// What more time on a route takes from its refund, or on an empty one, gives.
  [[nodiscard]] double refund_lost(const Route& route, double more) const {
    return refund(route.type, route.busy) - refund(route.type, route.busy + more);
  }
  /// About that, for one period.
  [[nodiscard]] double time_price(int type) const {
    return refund_share_ * money_price() * period_costs_[type] + rent_;
  }

  [[nodiscard]] double money() const { return fleet_cost_ + route_cost_; }
  [[nodiscard]] double money_price() const { return price_.now(); }
  [[nodiscard]] bool is_money_scarce() const { return price_.now() > price_.weight(); }
  /// Of a period in which a unit does not serve.
  [[nodiscard]] double idle_price() const { return money_price() * instance_.idle_cost; }
  /// Whether the budget has room for `more` money. If not, it notes that the budget binds.
  bool can_afford(double more) {
    const bool has_room = more <= 0 || price_.overspend(money() + more) == 0;
    was_refused_ |= !has_room;
    return has_room;
  }
  /// Whether it has bound since this was last asked.
  bool budget_bound() {
    return std::exchange(was_refused_, false) || price_.overspend(money()) > 0;
  }
  /// `set_refund` must follow.
  void adapt_price(bool binds) { price_.adapt(binds, tuning::kMoneyPriceStep); }

  /// The cost of the units, the routes and the broken rules, less the refunds: all but demand.
  [[nodiscard]] double outlay() const {
    return price_.charge(money()) + cost_of_changes() + breach_cost_ * violations_.breaches() -
           refunds_;
  }
  [[nodiscard]] double breach_cost() const { return breach_cost_; }
  /// Just after a commit.
  [[nodiscard]] Score score() const;
  /// Likewise: the cost that one visit accounts for, which sets the scale of a move.
  [[nodiscard]] double cost_of_a_visit() const;
  /// What a period of serving or driving saves, on average.
  [[nodiscard]] double period_worth() const;

  void count_work(double work) { work_ += work; }
  [[nodiscard]] double work() const { return work_ + savings_.work(); }

 private:
  struct Booking {
    int route;
    Call call;
    int sign;
  };
  struct Marks {
    bool edited = false;
    bool unsettled = false;
    bool uncopied = false;
  };

  [[nodiscard]] double refund(int type, double busy) const;
  [[nodiscard]] double cost_of_changes() const;
  void book(int route, const Call& call, int sign);
  void apply(int route, const Call& call, int sign);
  void tally(const Route& route, int sign);
  void open(int route);
  void rebook(int route, Call& call, int periods);
  void tell_copies(int site);

  const TravelTables& tables_;
  const Instance& instance_;
  Savings savings_;
  ViolationTracker violations_;
  double unserved_cost_;
  MoneyPrice price_;
  bool was_refused_ = false;
  double breach_cost_ = 0;
  std::vector<double> period_costs_;  ///< Of a shift, by type.
  int units_ = 0;
  int sites_served_ = 0;
  double busy_ = 0;
  double rent_ = 0;  ///< For each period of `busy_`.
  double fleet_cost_ = 0;
  double route_cost_ = 0;
  double refund_share_ = 0;
  double refunds_ = 0;
  double work_ = 0;
  std::vector<Route> routes_;
  std::vector<Route> committed_;
  std::vector<std::vector<int>> hosts_;
  std::vector<Marks> marks_;  ///< By route: whether it is in each of the next three.
  std::vector<int> edited_;
  std::vector<int> unsettled_;
  std::vector<int> uncopied_;
  std::vector<Booking> journal_;
  std::vector<Call> dropped_;
  std::vector<std::pair<int, Call*>> copies_;
};

}  // namespace waystop::rounds
