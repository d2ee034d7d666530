// What is proven of each number of shifts worked. A day costs so much that a fraction of one gives
// a poor bound, and so the lowest is taken over whole numbers only.
#pragma once

#include "bounds/tours/tour_dual.h"
#include "search/incumbent.h"

namespace waystop::rounds {

class ShiftBounds {
 public:
  /// Both must outlive this, and `incumbent` must have a plan.
  ShiftBounds(std::span<const Course> courses, const Incumbent& incumbent);

  /// Only where each shift costs something.
  [[nodiscard]] bool applies() const { return !bounds_.empty(); }

  void add(const Certificate& certificate);

  [[nodiscard]] double at(int shifts) const {
    return shifts < length(bounds_) ? bounds_[shifts] : kInfinity;
  }
  /// The number whose bound is lowest.
  [[nodiscard]] int lowest() const { return std::ranges::min_element(bounds_) - bounds_.begin(); }

 private:
  using UnitCost = double (Instance::*)(int type) const;

  /// Of the cheapest fleet that could work so many.
  [[nodiscard]] double cost_of_units(int shifts, UnitCost unit_cost) const;

  std::span<const Course> courses_;
  const Instance& instance_;

  FleetMix most_units_;
  std::vector<double> bounds_;
};

}  // namespace waystop::rounds
