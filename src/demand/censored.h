// A log that the units kept themselves. It shows a place's demand only while a unit stood there,
// and no more than that unit could serve.
//
// A cell's mean is taken to be its place's rate times its period's factor. Both are fitted to the
// cells that were seen, by expectation and maximisation: a cell whose unit was full counts as the
// mean of all that is at least so much. The rest of the history is then drawn from the fit.
#pragma once

#include <optional>

#include "demand/noise.h"
#include "demand/strata.h"
#include "waystop/matrix.h"

namespace waystop {

/// What a logged amount says of the demand.
enum class Sight : std::uint8_t {
  kNone,   ///< No unit was there.
  kWhole,  ///< It is the demand.
  kFull,   ///< The unit was full, so it is a lower limit.
};

class CensoredHistory {
 public:
  /// `samples` and `sights` are each [horizon][period][customer], and must outlive this. `profile`
  /// is each period's share of the demand, as far as it is known beforehand.
  CensoredHistory(std::span<const Matrix<double>> samples, std::span<const Matrix<Sight>> sights,
                  std::vector<double> profile);

  /// Demand in a horizon. None for a place that was never seen.
  [[nodiscard]] std::optional<double> rate(int customer) const;
  /// The samples with all that was not seen filled in, given a rate for each place. Nothing falls
  /// below what was logged, and whole counts stay whole.
  [[nodiscard]] std::vector<Matrix<double>> completed(std::span<const double> rates) const;

 private:
  struct Seen {
    int horizon;
    int period;
    int customer;
    double amount;
    bool full;
  };

  void fit_noise();
  void refit();
  /// What the demand may have been, each as likely as the others.
  [[nodiscard]] std::vector<double> values_of(const Seen& cell) const;
  [[nodiscard]] double expected(const Seen& cell) const;
  [[nodiscard]] std::vector<double> horizon_levels() const;

  std::span<const Matrix<double>> samples_;
  std::span<const Matrix<Sight>> sights_;
  std::vector<double> prior_profile_;
  std::vector<double> profile_;
  std::vector<double> rates_;
  std::vector<double> exposures_;  ///< Horizons' worth of time for which each place was seen.
  std::vector<Seen> seen_;
  std::vector<double> normals_;
  Noise noise_;
  bool whole_ = true;
};

}  // namespace waystop
