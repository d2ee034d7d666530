// The second stage in extensive form: a transportation problem for each scenario of each window.
//
// For `saa` and `mad` that is the whole model. For `wasserstein` it is the dual of budget.h,
//
//   min over rho, zeta of  zeta + (rho radius + mean_s max(0, sum_t g_ts - zeta)) / (1 - level),
//   g_ts >= Q_t(W) - rho |W - sample_s|   for each demand W that has been added,
//
// which bounds every plan from below, and is exact for a plan once its worst case is added. That is
// column-and-constraint generation.
#pragma once

#include <set>

#include "formulation/route_program.h"
#include "risk/demand_model.h"

namespace waystop {

class DemandProgram {
 public:
  struct ScenarioColumns {
    struct Place {
      double demand;
      std::span<const int> sites;  ///< Those that may serve it.
      int first_column;            ///< What they serve is in this column and the next ones.
    };
    int window;
    std::vector<Place> places;  ///< Those with demand.
  };

  /// Adds itself to `program`. The arguments must outlive this.
  DemandProgram(Program& program, const Instance& instance, const RouteProgram& routes,
                ProgramUse use, const Stop& stop);

  /// Adds the demands that have weight in a worst case. False if it needed none.
  bool add_worst_case(const DemandModel& model, const Weights& weights);

  [[nodiscard]] std::span<const ScenarioColumns> scenarios() const { return scenarios_; }

  /// About how many columns it starts with.
  static double size_for(const Instance& instance);

 private:
  /// The mean or the CVaR under `wasserstein`, by its columns.
  struct Adversary {
    int price;
    Matrix<int> gains;  ///< [window][sample].
  };

  int add_amount(std::string name, double cost, double most);
  void add_scenario(int window, int s, std::span<const double> demand, double weight,
                    std::optional<int> tally);
  int add_link(std::string name, int window, int site, double demand);
  void add_chains();
  std::vector<int> add_tail(double share, double level);
  void add_samples();
  void add_adversary(double share, double level);
  void add_outcome(int window, std::span<const double> demand);

  Program& program_;
  const Instance& instance_;
  const ServiceCosts& service_costs_;
  const RouteProgram& routes_;
  ProgramUse use_;
  const Stop& stop_;
  std::vector<std::vector<int>> sites_of_;  ///< Those that may serve each customer, nearest first.
  double dearest_ = 0;                      ///< No horizon's demand costs more.
  std::vector<ScenarioColumns> scenarios_;
  std::vector<Adversary> adversaries_;
  std::set<std::pair<int, std::vector<double>>> outcomes_;  ///< With their windows.
};

}  // namespace waystop
