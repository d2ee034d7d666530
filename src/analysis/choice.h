// Settles what a model leaves open: its forecast, its name or its radius.
#pragma once

#include "analysis/contest.h"
#include "demand/forecast.h"

namespace waystop {

/// The most of a time limit that choosing may take.
inline constexpr double kShareForChoosing = 0.4;

bool leaves_forecast_open(const Problem& problem, const Model& model);

class Chooser {
 public:
  /// `problem` must be valid, and outlive this. `seed` is for a model that has none.
  Chooser(const Problem& problem, Model model, std::uint64_t seed);

  /// Whether something is open, and there is enough history to test it on.
  [[nodiscard]] bool needs_backtest() const;
  /// What stands where no test settles it. `why` is a clause.
  [[nodiscard]] Choice by_default(std::string_view why) const;
  [[nodiscard]] Choice choose(const RunOptions& run) const;

 private:
  [[nodiscard]] std::vector<Forecast> forecasts_to_try() const;
  [[nodiscard]] Choice without_test() const;
  [[nodiscard]] Choice choose_forecast(const RunOptions& run) const;
  [[nodiscard]] Choice choose_name_or_radius(const Model& model, const RunOptions& run) const;

  const Problem& problem_;
  Model model_;
  int samples_;
  bool forecast_open_;
  /// A forecast allows for what the history leaves unknown, so saa is the model for it.
  bool name_or_radius_open_;
  Drifting drifting_ = Drifting::kNo;
};

}  // namespace waystop
