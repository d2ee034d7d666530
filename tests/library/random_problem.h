#pragma once

#include <random>

#include "waystop/waystop.h"

namespace waystop::testing {

/// Seeded draws that are the same with every standard library.
class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  double real(double least, double most) {
    return least + (most - least) * between(0, 9999) / 9999;
  }
  bool one_in(int odds) { return between(1, odds) == 1; }

 private:
  std::mt19937 engine_;
};

struct Size {
  int periods;
  int customers;
  int sites;
  int samples;
  int units;
};

/// One-way travel, fractional and zero demand, flat cells, and costs from 1e-3 to 1e7.
Problem random_problem(Dice& dice, const Size& size);
/// Adds each kind of rule with some chance. The result may have no plan.
void add_random_rules(Dice& dice, Problem& problem);
/// Adds a window, unit types, a minimum stay, visits, cover or a limit on changes, each with some
/// chance and at least one. Call it last.
void add_timetable_rules(Dice& dice, Problem& problem);
/// Adds repeats, limits on stays, costs of shifts, types' depots and hours, a break, lists of sites
/// or limits on moves, each with some chance and at least one. Call it after all the others.
void add_visit_rules(Dice& dice, Problem& problem);
/// A depot with shifts of 2 to 5 periods, closed time, and moves of up to 2.5 periods.
void add_long_drives(Dice& dice, Problem& problem);
/// Small enough to enumerate, with any mix of the rules above.
Problem timetable_problem(Dice& dice);
/// One of those or a plain one, with a budget, the goal service, buildings, a reach or fairness.
Problem budget_problem(Dice& dice);
/// A few whole visits in each sample, and units that hold a few.
void make_demand_sparse(Dice& dice, Problem& problem);
/// A simulated week of 24 stops in 8 villages, in five days of 12 periods.
Problem village_round(int seed = 7);
/// Simulated places at an even density, each of which can serve only its near neighbours.
Problem wide_map(Dice& dice, int places, int periods);
Model random_model(Dice& dice);

}  // namespace waystop::testing
