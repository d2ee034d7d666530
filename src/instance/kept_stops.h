#pragma once

#include "instance/travel.h"
#include "support/numbers.h"
#include "waystop/problem.h"

namespace waystop {

/// Which of today's stops a plan keeps, and the limits and the price on the others. See
/// `MoveLimits`.
class KeptStops {
 public:
  struct Moved {
    int stops = 0;
    double visitors = 0;
  };

  /// No stop is today's.
  KeptStops() = default;
  /// `problem` must have `Rules::moves`.
  KeptStops(const Problem& problem, const Travel& travel);

  [[nodiscard]] bool is_today(int site) const { return !starts_.empty() && !starts_[site].empty(); }
  /// The periods in which a visit to one of today's sites may start, for each of today's visits.
  [[nodiscard]] std::span<const Span> starts(int site) const { return starts_[site]; }
  /// When those visits start.
  [[nodiscard]] std::span<const int> usual_starts(int site) const { return usual_starts_[site]; }
  [[nodiscard]] double visitors(int site) const { return visitors_[site]; }
  /// Whether a visit to such a site is at today's time, in each shift that it lies in.
  [[nodiscard]] bool is_on_time(const Visit& visit) const;
  /// `visits` are all of one site's.
  [[nodiscard]] bool keeps(std::span<const Visit> visits) const;
  [[nodiscard]] Moved moved(const Plan& plan) const;

  [[nodiscard]] Moved most() const { return most_; }
  [[nodiscard]] bool allows(Moved moved) const {
    return moved.stops <= most_.stops && moved.visitors <= most_.visitors;
  }
  /// For each visitor.
  [[nodiscard]] double cost() const { return cost_; }
  void forget_price() { cost_ = 0; }
  [[nodiscard]] double price(const Plan& plan) const {
    return cost_ > 0 ? cost_ * moved(plan).visitors : 0;
  }

 private:
  std::vector<std::vector<Span>> starts_;
  std::vector<std::vector<int>> usual_starts_;
  std::vector<double> visitors_;
  int shift_ = 1;
  Moved most_{kAnyNumber, kInfinity};
  double cost_ = 0;
};

}  // namespace waystop
