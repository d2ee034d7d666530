#pragma once

#include <span>
#include <string>

#include "support/clock.h"

namespace waystop {

/// The days whose demand one row of a log holds.
struct Coverage {
  /// From the setting `covers`.
  static std::optional<Coverage> called(std::string_view name);
  static std::string all_names();

  /// The start of the first day, and the end of the last, for a row that is dated `day`.
  [[nodiscard]] std::pair<Minutes, Minutes> days_of(Minutes day) const;
  [[nodiscard]] bool is_day() const { return weeks == 0 && months == 0; }

  std::string_view name = "day";
  int weeks = 0;
  int months = 0;
  bool ends_on_date = false;
};

struct CoverageGuess {
  Coverage coverage;
  bool likely = true;  ///< If not, the dates may as well be those of a weekly or monthly service.
};

/// From a log's distinct days, in order, and the header above them.
CoverageGuess guess_coverage(std::span<const Minutes> days, std::string_view header);

}  // namespace waystop
