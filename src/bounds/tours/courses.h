// A course is one type's part of one shift in one window: usually, a day. Where a window ends
// within a shift, a unit may cross to any site for nothing, which is a relaxation.
//
// Its time runs in ticks. A period is one tick, and closed time is a few in which a unit can only
// drive. Drives and closed time are both rounded up to whole ticks, which bars no real route.
#pragma once

#include <cstdint>

#include "bounds/tours/slots.h"

namespace waystop::rounds {

class Ticks {
 public:
  explicit Ticks(const TravelTables& tables, const Slots& slots);

  /// Of a drive that has a route, or of closed time.
  [[nodiscard]] int of(double time) const {
    const double rest = std::min(time - 2 * TravelTables::kOnTime, 1.0 * most_);
    const int whole = static_cast<int>(rest);
    return whole + (whole < rest ? 1 : 0);
  }
  [[nodiscard]] int most() const { return most_; }

 private:
  int most_;  ///< Longer times are cut to this, so that a weekend need not be counted out.
};

struct Course {
  static constexpr int kClosed = -1;

  /// A drive from home, or to it.
  struct Trip {
    int ticks = kAnyNumber;
    double cost = 0;
    bool operator==(const Trip&) const = default;
  };

  [[nodiscard]] int ticks() const { return length(period_at); }
  [[nodiscard]] int periods() const { return room.columns(); }
  /// The lengths of a stay that ends with `period`. At the course's ends it may be part of a
  /// longer.
  [[nodiscard]] Span lengths(const Stays& stays, int site, int period) const {
    const bool may_be_part = period + 1 < stays.least || period + 1 == periods();
    return stays.lengths.within({may_be_part ? 1 : stays.least, room[site][period] + 1});
  }
  /// With time running backwards.
  [[nodiscard]] Course mirrored() const;

  int type = 0;
  int layer = 0;
  bool starts_shift = false;
  std::vector<int> period_at;  ///< By tick, counted from the course's first, or kClosed.
  Matrix<int> room;            ///< [site][period]: the open periods on end that end with it.
  std::vector<Trip> out;       ///< By site.
  std::vector<Trip> back;
  std::vector<char> returns;  ///< By site: whether two stays on end can do more than one.
  int copies = 1;             ///< The courses that are like it, and are priced as one.
};

/// In order of layer.
std::vector<Course> distinct_courses(const TravelTables& tables, const Slots& slots,
                                     const Ticks& ticks);

}  // namespace waystop::rounds
