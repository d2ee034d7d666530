#include "bounds/tours/shift_bounds.h"

namespace waystop::rounds {

ShiftBounds::ShiftBounds(std::span<const Course> courses, const Incumbent& incumbent)
    : courses_(courses), instance_(incumbent.instance) {
  for (int type = 0; type < length(instance_.types); ++type) {
    most_units_.push_back(std::min(instance_.types[type].max_units.value_or(kAnyNumber),
                                   incumbent.affordable_units()));
  }
  const double shift_cost = instance_.least_shift_cost();
  if (shift_cost == 0) return;
  double shifts = 0;
  for (const Course& course : courses)
    shifts += course.starts_shift ? 1.0 * course.copies * most_units_[course.type] : 0;
  if (instance_.money_weight > 0)
    shifts = std::min(shifts, incumbent.objective() / instance_.money_weight / shift_cost + 1);
  if (shifts > tuning::kMostShifts) return;

  const auto least_money = [&](int count) {
    return cost_of_units(count, &Instance::least_unit_cost) + count * shift_cost;
  };
  while (length(bounds_) <= shifts && least_money(length(bounds_)) <= instance_.budget)
    bounds_.push_back(0);
}

double ShiftBounds::cost_of_units(int shifts, UnitCost unit_cost) const {
  const int each = (instance_.periods() - 1) / instance_.travel.shift_length() + 1;
  int more = std::max(instance_.domain.min_units, (shifts + each - 1) / each);
  double cost = 0;
  double cheapest = kInfinity;
  for (int type = 0; type < length(instance_.types); ++type) {
    cost += instance_.types[type].min_units * (instance_.*unit_cost)(type);
    more -= instance_.types[type].min_units;
    cheapest = std::min(cheapest, (instance_.*unit_cost)(type));
  }
  return cost + std::max(more, 0) * cheapest;
}

// So many shifts earn no more than the best so many that the largest fleet could work.
void ShiftBounds::add(const Certificate& certificate) {
  double bound = certificate.constant;
  std::vector<std::pair<double, int>> shifts;
  for (int at = 0; at < length(courses_); ++at) {
    const int copies = courses_[at].copies * most_units_[courses_[at].type];
    if (copies == 0) continue;
    if (courses_[at].starts_shift) {
      shifts.emplace_back(certificate.most[at], copies);
    } else {
      bound -= copies * std::max(0.0, certificate.most[at]);
    }
  }
  std::ranges::sort(shifts);
  for (int count = 0; count < length(bounds_); ++count) {
    bounds_[count] =
        std::max(bounds_[count],
                 bound + certificate.money_price * cost_of_units(count, &Instance::idle_unit_cost));
    if (shifts.empty()) return;
    bound -= shifts.back().first;
    if (--shifts.back().second == 0) shifts.pop_back();
  }
}

}  // namespace waystop::rounds
