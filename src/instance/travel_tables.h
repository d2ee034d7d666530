// `Travel` and the opening hours as tables, for loops that ask millions of times a second.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "instance/instance.h"

namespace waystop {

struct Drive {
  double time = 0;  ///< Infinite where there is no route.
  double cost = 0;
};

class TravelTables {
 public:
  /// As in `Travel`: a drive that ends just as a period starts is in time.
  static constexpr double kOnTime = 1e-9;

  /// More are seldom worth a look when a route is changed.
  static constexpr int kNeighbours = 64;

  /// `instance` must outlive this.
  explicit TravelTables(const Instance& instance);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// Where shifts start and end, as one more site. Without a depot it is next to every site.
  [[nodiscard]] int home() const { return instance_.sites(); }
  [[nodiscard]] std::span<const Span> shifts() const { return shifts_; }

  [[nodiscard]] std::span<const Drive> from(int site) const { return from_[site]; }
  [[nodiscard]] std::span<const Drive> to(int site) const { return to_[site]; }
  /// Itself first, then the nearest.
  [[nodiscard]] std::span<const int> neighbours(int site) const { return neighbours_[site]; }

  /// When a period starts and ends, on a clock that also counts closed time.
  [[nodiscard]] double starts(int period) const { return clock_[period]; }
  [[nodiscard]] double ends(int period) const { return clock_[period] + 1; }
  /// The first period of `span` that starts at `time` or later; its end if none does.
  [[nodiscard]] int first_after(double time, Span span) const {
    while (span.first < span.end && starts(span.first) < time - kOnTime) ++span.first;
    return span.first;
  }
  /// The end of the periods of `span` that are over by `time`.
  [[nodiscard]] int end_before(double time, Span span) const {
    while (span.first < span.end && ends(span.end - 1) > time + kOnTime) --span.end;
    return span.end;
  }
  /// For how many periods on end, from `period`, a site is open.
  [[nodiscard]] int open_for(int site, int period) const { return open_for_[site][period]; }

  /// What a period of service adds to the cost of a unit that is idle throughout.
  [[nodiscard]] double serve_cost(int site) const {
    return instance_.fees[site] - instance_.idle_cost;
  }
  /// The most that one period of service could save, and the most that it could cost.
  [[nodiscard]] double period_worth() const { return period_worth_; }
  [[nodiscard]] double dearest_visit() const { return dearest_visit_; }

 private:
  void add_drives(int site);
  [[nodiscard]] std::vector<int> nearest_to(int site) const;

  const Instance& instance_;
  std::vector<double> clock_;
  std::vector<Span> shifts_;
  Matrix<Drive> from_;
  Matrix<Drive> to_;
  Matrix<int> open_for_;
  std::vector<std::vector<int>> neighbours_;
  double period_worth_;
  double dearest_visit_ = 0;
};

}  // namespace waystop
