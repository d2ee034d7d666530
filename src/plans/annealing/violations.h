// How far a changing plan is from the rules on counts: site limits, promised stops, visits, cover
// and the limit on changes. The search may break them on its way, at a price.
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
  void add(int site, Span span, int units);

  /// The sum of all shortfalls and excesses, in periods.
  [[nodiscard]] int breaches() const { return tracker_.breaches() + crowding_; }
  /// The periods of appointments that are not kept, whether or not that breaks a rule.
  [[nodiscard]] int missed() const { return missed_; }
  /// The breaches that so many more periods at a site, at any time, would mend; or cause, if below
  /// 0.
  [[nodiscard]] int relief(int site, int periods) const;

  [[nodiscard]] std::span<const Appointment> appointments() const { return appointments_; }
  [[nodiscard]] bool is_wanted(int site, int period) const { return wanted_[site][period] > 0; }
  /// How much one more unit is needed for an appointment.
  [[nodiscard]] Need need(int site, int period) const;

 private:
  void list_appointments(int site, std::span<const Span> shifts);

  const Instance& instance_;
  bool any_;
  QuotaRows rows_;
  RowTracker tracker_;
  std::vector<char> timed_;  ///< By group: whether it counts some periods and not others.
  Matrix<int> units_;        ///< [site][period].
  Matrix<int> wanted_;       ///< Likewise.
  std::vector<Appointment> appointments_;
  int crowding_ = 0;  ///< Units beyond the sites' limits, over all periods.
  int missed_ = 0;
};

}  // namespace waystop::rounds
