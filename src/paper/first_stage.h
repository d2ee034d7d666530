// The paper's first stage. Binary y_m says that unit m is used, and x_tjm that it serves at j in t:
//
//   min  sum_m (f + alpha T) y_m - alpha sum x_tjm
//   x_tjm + x_ukm <= y_m     for k != j and t <= u <= t + tau_jk
//
// A unit is at one site at most in period u, so the rows are written summed over k. That allows
// exactly the same plans, in far fewer rows.
#pragma once

#include "instance/instance.h"
#include "lp/mip.h"
#include "waystop/solve.h"

namespace waystop::paper {

class FirstStage {
 public:
  /// Adds the variables and rows of a fleet of up to `units`.
  FirstStage(Program& mip, const Instance& instance, int units, const PaperOptions& options,
             const Stop& stop);

  [[nodiscard]] const Linear& cost() const { return cost_; }
  /// The units that serve at each site in period `t`.
  [[nodiscard]] std::span<const Linear> counts(int t) const { return counts_[t]; }
  [[nodiscard]] Plan plan(std::span<const double> values) const;

 private:
  void add_unit(Program& mip, const Instance& instance);
  void order_by_first_site(Program& mip, int earlier, int later) const;

  std::vector<Linear> y_;
  std::vector<Matrix<Linear>> x_;  ///< [unit][period][site].
  Matrix<Linear> counts_;
  Linear cost_;
};

}  // namespace waystop::paper
