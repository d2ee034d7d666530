// Demand that no log shows: all of it for a new service, or that of the places a log never saw.
#pragma once

#include "input/project/calendar.h"
#include "input/project/place_figures.h"

namespace waystop {

/// The `[estimate]` of a project.
class Estimate {
 public:
  /// Throws InputError, naming the key.
  Estimate(const std::optional<Node>& node, const Calendar& calendar);

  /// Each window's share of a horizon's demand.
  [[nodiscard]] const std::vector<double>& profile() const { return profile_; }
  /// A place's demand in a horizon, if the user's figures give it.
  [[nodiscard]] std::optional<double> stated(const PlaceFigures::Figures& figures) const;

  /// Gives a problem with no log its range, mean and spread. Throws InputError, naming the row.
  void fill(Problem& problem, const PlaceFigures& figures, Remarks& remarks) const;

  /// Sets `Customer::guess` wherever `known` has no demand. Without `all`, a place with neither a
  /// figure nor a population is left alone.
  void guess(Problem& problem, std::span<const std::optional<double>> known,
             const PlaceFigures& figures, bool all, Remarks& remarks) const;

 private:
  double horizons_per_figure_ = 1;
  std::optional<double> rate_;
  std::optional<double> expected_;
  std::optional<double> unsure_;
  std::vector<double> profile_;
};

}  // namespace waystop
