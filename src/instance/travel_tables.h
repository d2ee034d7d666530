// `Travel` and the opening hours as tables, for loops that ask millions of times a second.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "instance/instance.h"

namespace waystop {

struct Drive {
  double time = 0;  ///< Infinite where there is no route.
  double cost = 0;  ///< From home, it includes that of the shift.

  bool operator==(const Drive&) const = default;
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
  [[nodiscard]] int sites() const { return instance_.sites(); }
  /// Where a type's shifts start and end, as one more site. Without a depot it is next to them all.
  [[nodiscard]] int home(int type) const { return sites() + type; }
  [[nodiscard]] std::span<const Span> shifts() const { return shifts_; }

  [[nodiscard]] std::span<const Drive> from(int site) const { return from_[site]; }
  [[nodiscard]] std::span<const Drive> to(int site) const {
    return (to_.empty() ? from_ : to_)[site];
  }
  /// Itself first, then the nearest.
  [[nodiscard]] std::span<const int> neighbours(int site) const { return neighbours_[site]; }

  /// On the clock of `Travel`.
  [[nodiscard]] double starts(int period) const { return starts_[period]; }
  [[nodiscard]] double ends(int period) const { return ends_[period]; }
  /// The first period of `span` that starts at `time` or later; its end if none does.
  [[nodiscard]] int first_after(double time, Span span) const {
    if (span.size() <= 0) return span.first;
    time -= kOnTime;
    int t = span.first + steps(time - starts(span.first) + 1, span);
    while (t > span.first && starts(t - 1) >= time) --t;
    while (t < span.end && starts(t) < time) ++t;
    return t;
  }
  /// The end of the periods of `span` that are over by `time`.
  [[nodiscard]] int end_before(double time, Span span) const {
    if (span.size() <= 0) return span.end;
    time += kOnTime;
    int end = span.end - steps(ends(span.end - 1) - time + 1, span);
    while (end < span.end && ends(end) <= time) ++end;
    while (end > span.first && ends(end - 1) > time) --end;
    return end;
  }

  /// The run of a site's open periods that holds `period`, or else the next. Empty if none is left.
  [[nodiscard]] Span open_run(int site, int period) const { return runs_[hours_[site]][period]; }
  /// The same, of those in which a type is on duty too.
  [[nodiscard]] Span open_run(int site, int type, int period) const {
    return open_run(site, period).within(open_run(home(type), period));
  }
  /// For how many periods on end, from `period`, a site is open.
  [[nodiscard]] int open_for(int site, int period) const {
    const Span run = open_run(site, period);
    return run.first <= period ? run.end - period : 0;
  }

  /// What a period of service adds to the cost of a unit that is idle throughout.
  [[nodiscard]] double serve_cost(int site) const {
    return instance_.fees[site] - instance_.idle_cost;
  }
  /// The most that one period of service could save, and the most that a visit could cost.
  [[nodiscard]] double period_worth() const { return period_worth_; }
  [[nodiscard]] double dearest_visit() const { return dearest_visit_; }

 private:
  /// A first guess at the periods in so much time, which is right where the clock is plain.
  static int steps(double time, Span span) {
    return static_cast<int>(std::clamp(time, 0.0, 1.0 * span.size()));
  }

  /// Returns the most that a visit there could cost.
  double add_drives(int site);
  void add_drives_back();
  void add_hours();
  [[nodiscard]] std::vector<int> nearest_to(int site) const;

  const Instance& instance_;
  std::vector<double> starts_;
  std::vector<double> ends_;
  std::vector<Span> shifts_;
  Matrix<Drive> from_;
  Matrix<Drive> to_;                     ///< Empty if every drive is the same both ways.
  std::vector<int> hours_;               ///< By site, and then by home: an index into `runs_`.
  std::vector<std::vector<Span>> runs_;  ///< By period, for each distinct set of hours.
  std::vector<std::vector<int>> neighbours_;
  double period_worth_;
  double dearest_visit_ = 0;
};

}  // namespace waystop
