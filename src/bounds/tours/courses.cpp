#include "bounds/tours/courses.h"

#include <cmath>
#include <tuple>

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

bool is_open(const TravelTables& tables, int type, int site, int period) {
  return tables.instance().room(type, period, site) > 0;
}

/// A break in which nobody drives or serves takes no ticks, and is left out.
std::vector<int> add_ticks(const TravelTables& tables, const Ticks& ticks, Span span,
                           Course& course) {
  std::vector<int> periods;
  for (int t = span.first; t < span.end; ++t) {
    bool counts = tables.ends(t) > tables.starts(t);
    for (int j = 0; j < tables.sites() && !counts; ++j) counts = is_open(tables, course.type, j, t);
    if (counts) {
      course.period_at.push_back(length(periods));
      periods.push_back(t);
    }
    const double closed = t + 1 < span.end ? tables.instance().travel.closed_after(t) : 0;
    course.period_at.insert(course.period_at.end(),
                            static_cast<int>(std::min(std::ceil(closed), 1.0 * ticks.most())),
                            Course::kClosed);
  }
  return periods;
}

void add_hours(const TravelTables& tables, const Slots& slots, std::span<const int> periods,
               Course& course) {
  const Instance& instance = tables.instance();
  course.room = Matrix<int>(tables.sites(), length(periods));
  for (int j = 0; j < tables.sites(); ++j) {
    const std::span<int> room = course.room[j];
    for (int at = 0; at < length(periods); ++at) {
      if (!is_open(tables, course.type, j, periods[at])) continue;
      room[at] = at > 0 && periods[at - 1] + 1 == periods[at] ? room[at - 1] + 1 : 1;
    }
    const bool returns = slots.stays(j).is_regular
                             ? instance.repeats_of(j).front() < instance.travel.shift_length()
                             : std::ranges::count(room, 1) > 1 ||
                                   instance.travel.stay(j).most < slots.longest_course();
    course.returns.push_back(returns ? 1 : 0);
  }
}

Course course_of(const TravelTables& tables, const Slots& slots, const Ticks& ticks, int type,
                 Span shift, int window) {
  const Span span = shift.within(tables.instance().periods_of(window));
  Course course{
      .type = type, .layer = slots.layer(window, type), .starts_shift = span.first == shift.first};
  add_hours(tables, slots, add_ticks(tables, ticks, span, course), course);
  const auto trip_of = [&](bool is_driven, Drive drive) -> Course::Trip {
    if (!is_driven) return {0, 0};
    return drive.time < kInfinity ? Course::Trip{ticks.of(drive.time), drive.cost} : Course::Trip();
  };
  for (int j = 0; j < tables.sites(); ++j) {
    course.out.push_back(trip_of(course.starts_shift, tables.from(tables.home(type))[j]));
    course.back.push_back(trip_of(span.end == shift.end, tables.to(tables.home(type))[j]));
  }
  return course;
}

auto shape_of(const Course& course) {
  return std::tie(course.type, course.starts_shift, course.period_at, course.room, course.out,
                  course.back);
}

}  // namespace

Ticks::Ticks(const TravelTables& tables, const Slots& slots)
    : most_(std::min(slots.longest_course() + 1, 1 * std::numeric_limits<std::uint16_t>::max())) {
  int longest = 0;
  for (const double time : tables.instance().travel.lost().cells()) {
    if (time < kInfinity) longest = std::max(longest, of(time));
  }
  most_ = longest;
}

Course Course::mirrored() const {
  Course mirror = *this;
  std::swap(mirror.out, mirror.back);
  std::ranges::reverse(mirror.period_at);
  for (int& period : mirror.period_at)
    period = period == kClosed ? kClosed : periods() - 1 - period;
  for (int j = 0; j < room.rows(); ++j) {
    for (int t = periods() - 1, ahead = 0; t >= 0; --t) {
      ahead = room[j][t] == 0 ? 0 : (t + 1 < periods() && room[j][t + 1] > 1 ? ahead + 1 : 1);
      mirror.room[j][periods() - 1 - t] = ahead;
    }
  }
  return mirror;
}

std::vector<Course> distinct_courses(const TravelTables& tables, const Slots& slots,
                                     const Ticks& ticks) {
  const Instance& instance = tables.instance();
  std::vector<std::vector<Course>> layers(slots.layers());
  for (const Span shift : tables.shifts()) {
    const Span windows = instance.windows_of(shift);
    for (int window = windows.first; window < windows.end; ++window) {
      for (int type = 0; type < length(instance.types); ++type) {
        Course course = course_of(tables, slots, ticks, type, shift, window);
        if (std::ranges::count(course.room.cells(), 1) == 0) continue;
        std::vector<Course>& known = layers[course.layer];
        const auto twin = std::ranges::find(known, shape_of(course), shape_of);
        if (twin == known.end()) {
          known.push_back(std::move(course));
        } else {
          ++twin->copies;
        }
      }
    }
  }
  std::vector<Course> courses;
  for (std::vector<Course>& layer : layers) std::ranges::move(layer, std::back_inserter(courses));
  return courses;
}

}  // namespace waystop::rounds
