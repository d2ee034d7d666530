// The subproblem of the relaxed phase, where counts are fractions and any valid cut will do. It
// tries a few demands W in place of all. For each, the prices come from
//
//   max  sum_i lambda_i W_i - sum_j n_j (C v_j + sum_i W_i mu_ij)
//   lambda_i - v_j - mu_ij <= beta d_ij,   0 <= lambda_i <= gamma,   v, mu >= 0
//
// where mu is 0 without strong cuts. Only the objective depends on W and n, so one warm linear
// program serves for all.
#pragma once

#include "lp/simplex.h"
#include "paper/subproblem.h"

namespace waystop::paper {

class TrialDemands {
 public:
  /// Both must outlive this.
  TrialDemands(const Instance& instance, bool strong, const Stop& stop);

  /// Under `mad`, the demands along which all cells rise together, as they do in the worst case.
  /// Under `wasserstein`, the best that an ascent finds from the sample and from the highest
  /// demand.
  std::vector<WorstDemand> search(int t, std::span<const Cell> cells,
                                  std::span<const double> counts);

 private:
  using Amounts = std::vector<double>;

  [[nodiscard]] std::vector<Amounts> rising_chain(int t) const;
  WorstDemand ascend(Amounts demand, std::span<const Cell> cells, std::span<const double> counts);
  WorstDemand point_at(const Amounts& demand, std::span<const Cell> cells,
                       std::span<const double> counts);
  /// Of one more unit of a customer's demand, at the last point.
  [[nodiscard]] double marginal_cost(int i, std::span<const double> counts) const;

  const Instance& instance_;
  bool strong_;
  Simplex prices_;
};

}  // namespace waystop::paper
