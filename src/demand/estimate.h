// Demand that no log shows: all of it for a new service, or that of the places a log never saw.
#pragma once

#include <span>

#include "waystop/problem.h"

namespace waystop {

/// What a table says of one customer's demand.
struct PlaceFigures {
  std::optional<double> expected;
  std::optional<double> low;
  std::optional<double> high;
  std::optional<double> population;
  std::optional<double> hours;  ///< For which units stand there in a horizon today.
  long long row = 0;
};

/// The `[estimate]` of a project.
struct Estimate {
  /// A place's demand in a horizon, if the user's figures give it.
  [[nodiscard]] std::optional<double> stated(const PlaceFigures& figures) const;
  /// Gives a problem with no log its range, mean and spread. Throws InputError, naming the row.
  void fill(Problem& problem, std::span<const PlaceFigures> figures) const;
  /// Sets `Customer::guess` wherever `known` has no demand. Without `all`, a place with neither a
  /// figure nor a population is left alone.
  void guess(Problem& problem, std::span<const std::optional<double>> known,
             std::span<const PlaceFigures> figures, bool all) const;

  std::optional<double> rate;      ///< For each person.
  std::optional<double> hourly;    ///< For each hour of today's stops.
  std::optional<double> expected;  ///< Where nothing else gives a figure.
  std::optional<double> unsure;
  double horizons_per_figure = 1;
  std::vector<double> profile;  ///< Each window's share of a horizon's demand.
};

}  // namespace waystop
