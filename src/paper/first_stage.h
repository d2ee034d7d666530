// The paper's first stage. Binary y_m says that unit m is used, and x_tjm that it serves at j in t:
//
//   min  sum_m (f + alpha T) y_m - alpha sum x_tjm
//   x_tjm + x_ukm <= y_m     for k != j and t <= u <= t + tau_jk
//
// A unit is at one site at most in period u, so the rows are written summed over k. That allows
// exactly the same plans, in far fewer rows. The rest of the program sees only the sums over m: the
// fleet, and the counts n_tj.
#pragma once

#include "instance/instance.h"
#include "lp/mip.h"
#include "waystop/solve.h"

namespace waystop::paper {

class FirstStage {
 public:
  /// Adds those sums, for a fleet of up to `units`. `instance` must outlive this.
  FirstStage(Program& mip, const Instance& instance, int units, const PaperOptions& aids);

  /// Adds the binaries and their rows. Until then `mip` is a linear relaxation, which is all that
  /// the relaxed phase needs: units are alike, so each may take an equal share of the sums.
  void add_units(Program& mip, const Stop& stop);

  [[nodiscard]] const Linear& cost() const { return cost_; }
  /// The units that may be used, and a variable for those that are.
  [[nodiscard]] int units() const { return units_; }
  [[nodiscard]] const Linear& fleet() const { return fleet_; }
  /// The units that serve at each site in period `t`.
  [[nodiscard]] std::span<const Linear> counts(int t) const { return counts_[t]; }
  [[nodiscard]] Plan plan(std::span<const double> values) const;

 private:
  void add_flow_rows(Program& mip) const;
  void order_by_first_site(Program& mip, int earlier, int later) const;

  const Instance& instance_;
  PaperOptions aids_;
  int units_;
  std::vector<Linear> y_;
  std::vector<Matrix<Linear>> x_;  ///< [unit][period][site].
  Matrix<Linear> counts_;
  Linear fleet_;
  Linear cost_;
};

}  // namespace waystop::paper
