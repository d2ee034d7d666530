#pragma once

#include "input/cells/hours.h"
#include "input/formats/document.h"

namespace waystop {

/// `calendar.days` and `calendar.hours`: when units work.
struct WorkingTime {
  static WorkingTime read(const Node& calendar);

  /// From the day's first opening to its last closing.
  [[nodiscard]] Minutes extent() const { return spans.back().start + spans.back().duration; }
  [[nodiscard]] bool is_all_day() const { return spans.front().duration == kDay; }
  [[nodiscard]] bool includes(Minutes since_opening) const;
  [[nodiscard]] bool is_break(Minutes since_opening) const {
    return since_opening < extent() && !includes(since_opening);
  }

  Days days = Days().set();
  Minutes opens = 0;
  std::vector<Hours> spans = {{0, kDay}};  ///< In order, and measured from `opens`.
};

}  // namespace waystop
