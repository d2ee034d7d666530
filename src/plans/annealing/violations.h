// How far a changing plan is from the rules on counts: site limits, promised stops, visits, cover,
// and the limits on changes and on stops that move. The search may break them on its way, at a
// price.
#pragma once

#include "instance/travel_tables.h"
#include "search/quota_rows.h"

namespace waystop::rounds {

class ViolationTracker {
 public:
  /// Periods on end, in one shift, in which a rule wants a unit at a site.
  struct Appointment {
    int site;
    Span span;
  };
  enum class Need { kNone, kWelcome, kShort, kPromised };

  /// Of a plan with no units. `tables` must outlive this.
  explicit ViolationTracker(const TravelTables& tables);

  /// `units` is 1 or -1.
  void add(int site, Span span, int units, bool is_on_time);
  /// Whether it matters here when a visit is, and not only how long.
  [[nodiscard]] bool needs_times() const { return needs_times_; }

  /// The sum of all shortfalls and excesses, in periods.
  [[nodiscard]] int breaches() const { return tracker_.breaches() + crowding_ + excess(moved_); }
  [[nodiscard]] double cost_of_moves() const {
    return instance_.kept.cost() * visitor_ * static_cast<double>(moved_.visitors);
  }
  [[nodiscard]] bool has_moved(int site) const {
    return instance_.kept.is_today(site) && (calls_[site].all == 0 || calls_[site].strays > 0);
  }
  /// What one more visit would save in those, with each breach at `breach_cost`.
  [[nodiscard]] double keeping_gain(int site, bool is_on_time, double breach_cost) const;
  /// The periods of appointments that are not kept, whether or not that breaks a rule.
  [[nodiscard]] int missed() const { return missed_; }
  /// The breaches that so many more periods at a site, at any time, would mend; or cause, if below
  /// 0.
  [[nodiscard]] int relief(int site, int periods) const;

  [[nodiscard]] std::span<const Appointment> appointments() const { return appointments_; }
  [[nodiscard]] bool is_wanted(int site, int period) const {
    return needs_times_ && wanted_[site][period] > 0;
  }
  /// How much one more unit is needed for an appointment.
  [[nodiscard]] Need need(int site, int period) const;

 private:
  /// Visitors are counted in whole numbers of `visitor_`, so that sums do not drift.
  struct Moved {
    int stops = 0;
    long long visitors = 0;
  };
  struct Calls {
    int all = 0;
    int strays = 0;  ///< Those that are not at today's time.
  };

  /// With one site's stop moved as well, or with a `sign` of -1, no longer.
  [[nodiscard]] Moved with(int site, int sign) const;
  [[nodiscard]] int excess(Moved moved) const;
  void count_today();
  void list_appointments(int site, std::span<const Span> shifts);

  const Instance& instance_;
  QuotaRows rows_;
  RowTracker tracker_;
  std::vector<char> timed_;  ///< By group: whether it counts some periods and not others.
  Matrix<int> units_;        ///< [site][period].
  Matrix<int> wanted_;       ///< Likewise.
  std::vector<Appointment> appointments_;
  int crowding_ = 0;  ///< Units beyond the sites' limits, over all periods.
  int missed_ = 0;
  bool needs_times_ = false;
  std::vector<Calls> calls_;  ///< By site.
  double visitor_ = 1;
  double usual_visitors_ = 1;  ///< Of a stop: so many too many are one breach.
  Moved moved_;
};

}  // namespace waystop::rounds
