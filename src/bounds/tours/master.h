// The master program. For one fleet, it chooses a mixture of tours for each leg and type, and a
// mixture of levels for each slot, so that the tours supply the levels and the levels meet the
// quotas. No bound rests on it: it only proposes prices.
#pragma once

#include "bounds/tours/labelling.h"
#include "lp/simplex.h"
#include "search/fitting.h"

namespace waystop::rounds {

class Master {
 public:
  /// All must outlive this. A quota may be missed, at `shortfall_cost` for each period.
  Master(const TravelTables& tables, std::span<const Leg> legs, const Slots& slots,
         const RouteMemory& memory, double shortfall_cost, const Stop& stop);

  void fix_fleet(const FleetMix& mix);
  void set_prizes(std::span<const double> prizes);
  /// Adds those that would improve the last solution, and says how many did.
  int add(std::vector<Tour> tours);
  /// Adds all the tours of a plan.
  void add(const Plan& plan);
  /// Drops the tours that the memory now counts otherwise, and the least useful if there are many.
  void prune();
  bool solve() { return simplex_.solve(); }

  [[nodiscard]] double objective() const { return simplex_.objective(); }
  [[nodiscard]] std::vector<double> level_shares() const;
  [[nodiscard]] std::vector<Tour> tours_in_use() const;
  /// By cap, and by quota. None is negative.
  [[nodiscard]] std::vector<double> supply_prices() const;
  [[nodiscard]] std::vector<double> quota_prices() const;

  /// Of a solve.
  [[nodiscard]] double work() const;

 private:
  struct Known {
    Tour tour;
    std::vector<char> returns;
    Program::Column column;
  };

  // The rows are the caps, the quotas, the legs by type, and the slots. The
  // columns are the types, the levels, the quotas' shortfalls, and the tours.
  [[nodiscard]] int quota_row(int quota) const { return slots_.caps() + quota; }
  [[nodiscard]] int leg_row(int leg, int type) const {
    return quota_row(length(slots_.quotas())) + leg * types_ + type;
  }
  [[nodiscard]] int level_column(int level) const { return types_ + level; }
  [[nodiscard]] int tour_column(int tour) const {
    return level_column(slots_.levels()) + length(slots_.quotas()) + tour;
  }

  [[nodiscard]] Program first_program(double shortfall_cost) const;
  void add_levels(Program& program, const Slot& slot) const;
  [[nodiscard]] Known describe(Tour tour) const;
  [[nodiscard]] double reduced_cost(const Program::Column& column) const;

  const TravelTables& tables_;
  std::span<const Leg> legs_;
  const Slots& slots_;
  const RouteMemory& memory_;
  int types_;
  Simplex simplex_;
  std::vector<Known> tours_;
};

}  // namespace waystop::rounds
