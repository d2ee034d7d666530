// Local search that moves each unit, for a stretch of periods, to a site nearby. Unlike a search
// for whole routes it needs no network, and its time grows in line with the fleet.
#pragma once

#include "plans/rerouting/allocation.h"
#include "support/random.h"
#include "support/stop.h"

namespace waystop {

class Relocation {
 public:
  /// Where each period has its own demand, and no rule counts several periods together.
  static bool applies(const Instance& instance);

  /// `plan` must obey the rules. `instance` and `stop` must outlive this.
  Relocation(const Instance& instance, const DemandModel& model, const Weights& weights, Plan plan,
             const Stop& stop, std::uint64_t seed = 1);

  /// Tries each unit once, and returns about what that saved. With a `temperature`, each cost of a
  /// period is blurred by about that much, so that a unit may move uphill.
  double sweep(double temperature = 0);

  /// It obeys the rules, even if a sweep was cut short.
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] double work() const;

 private:
  /// One unit's, in one period.
  struct Options {
    [[nodiscard]] double cost(int site) const;

    Allocation::Choice choice;
    std::vector<double> costs;
  };
  struct Surroundings {
    int customer = 0;  ///< The cheapest to serve from the site.
    std::vector<int> sites;
  };

  double improve(Unit& unit, double temperature);
  [[nodiscard]] Allocation::Choice choice_for(const Unit& unit, int period);
  void blur(std::span<Options> options, double temperature);
  double move_from(int first, std::span<const Options> options, const Travel& travel,
                   std::vector<int>& stops);
  const Surroundings& around(int site);
  void for_each_period(const std::function<void(int)>& task);

  const Instance& instance_;
  WindowScenarios scenarios_;
  Plan plan_;
  const Stop& stop_;
  Counts counts_;
  std::vector<Allocation> periods_;
  std::vector<Surroundings> surroundings_;  ///< By site, once asked for.
  Random random_;
  double work_ = 0;
};

}  // namespace waystop
