// A worst-case mean (Algorithm 1) or CVaR (Algorithm 2), dualised into the master program.
//
// Both models put prices on moving demand away from centres. Under `mad` the one centre is the mean
// mu, and each cell has a price rho on its mean and psi on its deviation eta. Under `wasserstein`
// the centres are the samples, and one price rho is on distance:
//
//                budget            price of W
//   mad          sum psi eta       sum rho (W - mu) + psi |W - mu|
//   wasserstein  epsilon rho       rho |W - sample|
//
//   delta_st >= max_W  Q_t(n, W) - price of W                 for centre s and period t
//   sup E     = min  budget + mean_s sum_t delta_st
//   sup CVaR  = min  zeta + (budget + mean_s max(sum_t delta_st - zeta, floor)) / (1 - kappa)
//
// where floor = max_W (-price of W). The rows on delta are found by the subproblem, a few at a
// time. Measuring rho from mu, and not from 0, is what makes the paper's lower bounds on delta
// valid.
#pragma once

#include "paper/first_stage.h"

namespace waystop::paper {

/// A cost that no plan can avoid in period `t`: its lowest demand, served from the nearest site.
double least_cost(const Instance& instance, int t);

class DualRisk {
 public:
  enum Measure { kMean, kCvar };

  /// All must outlive this.
  DualRisk(Program& master, const Instance& instance, const PaperOptions& aids,
           const FirstStage& first, Measure measure);

  /// The master's estimate of the risk.
  [[nodiscard]] const Linear& estimate() const { return estimate_; }

  /// Adds the cuts that a solution of the master violates. Returns the risk at its plan and prices,
  /// which is at least the plan's true risk. Throws Stopped.
  double separate(std::span<const double> values, const Stop& stop);

 private:
  void add_moment_prices();
  void add_distance_price();
  /// A lower bound on delta_st that is tight at `values`, and an upper bound on it there.
  [[nodiscard]] std::pair<Linear, double> cut(int s, int t, std::span<const double> values,
                                              const Stop& stop) const;

  Program& master_;
  const Instance& instance_;
  const Model& model_;
  PaperOptions aids_;
  const FirstStage& first_;
  Measure measure_;
  const DemandSummary& summary_;
  std::vector<Matrix<double>> centres_;
  Matrix<Linear> price_up_;  ///< [period][customer].
  Matrix<Linear> price_down_;
  Matrix<Linear> delta_;  ///< [centre][period].
  Linear budget_;
  Linear floor_;
  Linear zeta_;
  Linear estimate_;
};

}  // namespace waystop::paper
