#pragma once

#include "input/audit/auditor.h"
#include "input/audit/log_gaps.h"
#include "input/sniff/log_days.h"

namespace waystop {

/// Sums amounts into one sample for each whole horizon, and accounts for those that fall in none.
class Ledger {
 public:
  /// The amounts of a `running_total` are known only at the end, so this then audits them as read.
  Ledger(const TimeGrid& calendar, const LogDays& days, const Problem& problem, bool running_total,
         Auditor& auditor)
      : calendar_(calendar),
        days_(days),
        problem_(problem),
        running_total_(running_total),
        auditor_(auditor) {}

  void add(Timestamp stamp, int customer, double amount);
  /// Call once, after the last amount. Negative ones come off the place's latest demand before
  /// them.
  Horizons close();
  /// After that, gives each holiday the mean of that day in the other horizons. Returns how many.
  int fill_holidays(Horizons& horizons) const;

 private:
  struct Reading {
    Timestamp stamp;
    double total = 0;
  };

  Matrix<double>& sample(long long horizon);
  // These two return why nothing falls in a period, or null.
  const Reason* enter(Timestamp stamp, int customer, double amount);
  const Reason* spread(Timestamp stamp, int customer, double amount);
  void settle_debts();

  const TimeGrid& calendar_;
  const LogDays& days_;
  const Problem& problem_;
  bool running_total_;
  Auditor& auditor_;
  std::set<long long> skipped_ = calendar_.skipped_horizons();
  /// Of a running total: for each customer, the last in each step of the calendar.
  std::map<int, std::map<Minutes, Reading>> readings_;
  Horizons horizons_;
  /// Only with holidays: sums over the horizons, by the day in one, the window and the customer.
  std::map<Minutes, std::map<std::pair<int, int>, double>> by_day_;
  bool has_negatives_ = false;
};

}  // namespace waystop
