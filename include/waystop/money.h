#pragma once

#include <string>

namespace waystop {

/// How a project speaks of money. A `Problem` counts it by the horizon.
struct Money {
  std::string currency;        ///< A sign or a code, such as "€" or "USD". It may be empty.
  double horizons_a_year = 0;  ///< In 52 weeks, or 12 months. 0 if that is not known.
  bool is_yearly = false;      ///< Whether budgets are given for a year.
  bool has_prices = true;      ///< Whether a price was put on demand. If not, it counts in people.

  /// A budget in the project's own terms is that of a horizon, times this.
  [[nodiscard]] double budget_factor() const { return is_yearly ? horizons_a_year : 1; }
};

}  // namespace waystop
