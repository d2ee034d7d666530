#pragma once

#include "risk/budget.h"
#include "risk/price_curve.h"
#include "risk/raise.h"
#include "risk/sample_average.h"

namespace waystop {

/// `wasserstein`: the outcomes are the samples, followed by every raised sample that has been part
/// of some plan's worst case. budget.h and raise.h hold the mathematics.
class Wasserstein : public SampleAverage {
 public:
  explicit Wasserstein(const Instance& instance);

  [[nodiscard]] bool adaptive() const override { return true; }
  [[nodiscard]] int outcome_count(int period) const override;
  [[nodiscard]] Weights heaviest(const ByOutcome& costs) const override;
  WorstCase worst_case(const Capacity& capacity, const Stop& stop) override;

  /// Weights, and how far each period's move demand from the samples.
  struct Condensed {
    Weights weights;
    std::vector<double> distances;
  };
  /// Like `weights`, but on about `most_raised` raised outcomes a period. They may pass the radius.
  [[nodiscard]] Condensed condense(const Weights& weights, int most_raised) const;
  /// For one period with a radius of its own. Raised outcomes that cost 0 are left out.
  [[nodiscard]] std::vector<double> heaviest_in(int period, std::span<const double> costs,
                                                double radius) const;
  /// For the units parked in `transport`, from up to `walks` orders of raising each sample.
  [[nodiscard]] PriceCurve price_curve(int period, Transport& transport, int walks,
                                       const Stop& stop) const;

 private:
  /// The mean or the CVaR, and its share of the objective. Each has its own adversary.
  struct Term {
    double level;
    double share;
  };
  /// Weight that goes from a sample to a raised outcome.
  struct Shift {
    int sample;
    int outcome;
    double weight;
    double distance;
  };
  struct Raised {
    std::vector<double> demand;
    std::vector<double> distance;  ///< From each sample.
  };

  [[nodiscard]] std::span<const double> demand(int period, int outcome) const override;
  [[nodiscard]] Weights no_weights() const;
  [[nodiscard]] std::vector<Shift> shifts(int period, std::span<const double> weights) const;
  /// Fills in each sample's moves in a period: to stay, and to each of the `raised` outcomes.
  void list_moves(int period, std::span<const double> costs, std::span<const int> raised,
                  std::span<std::vector<Move>> moves) const;
  int outcome_of(int period, std::vector<double> demand);
  Spending spend_exactly(Matrix<RaiseSearch>& searches, const Capacity& capacity, double level,
                         const Stop& stop) const;

  const Matrix<double>& high_;
  std::vector<Term> terms_;
  std::vector<std::vector<Raised>> raised_;  ///< By period.
};

}  // namespace waystop
