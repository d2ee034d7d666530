#pragma once

#include "input/log/log_days.h"
#include "input/log/log_gaps.h"

namespace waystop {

/// Sums amounts into one sample for each whole horizon.
class Ledger {
 public:
  Ledger(const Calendar& calendar, const LogDays& days, const Problem& problem, bool running_total);

  void add(Timestamp stamp, int customer, double amount);
  /// Call once, after the last amount. Negative ones come off the place's latest demand before
  /// them.
  Horizons close();
  /// How many amounts fell in no period, by the reason.
  [[nodiscard]] const std::map<std::string_view, long long>& left_out() const { return left_out_; }

 private:
  struct Reading {
    Timestamp stamp;
    double total = 0;
  };

  Matrix<double>& sample(long long horizon);
  std::string_view enter(Timestamp stamp, int customer, double amount);
  void spread(Timestamp stamp, int customer, double amount);
  void spread_differences();

  const Calendar& calendar_;
  const LogDays& days_;
  const Problem& problem_;
  bool running_total_;
  std::set<long long> skipped_;
  /// Of a running total: for each customer, the last in each step of the calendar.
  std::map<int, std::map<Minutes, Reading>> readings_;
  Horizons horizons_;
  bool has_negatives_ = false;
  std::map<std::string_view, long long> left_out_;
};

}  // namespace waystop
