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
#include "paper/subproblem.h"

namespace waystop::paper {

/// A cost that no plan can avoid in period `t`: its lowest demand, served from the nearest site.
double least_cost(const Instance& instance, int t);

/// Solves the subproblem of a period, given its cells and counts. It returns at least one point.
using DemandSearch =
    std::function<std::vector<WorstDemand>(int, std::span<const Cell>, std::span<const double>)>;

struct Separation {
  std::vector<Relation> cuts;
  double value = 0;
};

class DualRisk {
 public:
  enum Measure { kMean, kCvar };

  /// Adds its variables and rows to `master`. `instance` and `first` must outlive this.
  DualRisk(Program& master, const Instance& instance, const PaperOptions& aids,
           const FirstStage& first, Measure measure);

  /// The master's estimate of the risk.
  [[nodiscard]] const Linear& estimate() const { return estimate_; }

  /// The cuts that a solution of the master violates, and the risk at its plan and prices. If the
  /// search is exact, that is at least the plan's true risk.
  [[nodiscard]] Separation separate(std::span<const double> values,
                                    const DemandSearch& search) const;

 private:
  void add_moment_prices(Program& master);
  void add_distance_price(Program& master);
  [[nodiscard]] std::vector<Cell> cells(int s, int t, std::span<const double> values) const;
  /// A lower bound on every delta of period `t` that has the point's centre.
  [[nodiscard]] Linear cut(int t, const WorstDemand& point) const;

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
