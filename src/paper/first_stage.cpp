#include "paper/first_stage.h"

namespace waystop::paper {
namespace {

/// For one unit, or with `x` and `y` summed over the units, for them all.
void add_travel_rows(Program& mip, const Instance& instance, const Matrix<Linear>& x,
                     const Linear& y) {
  for (int t = 0; t < x.rows(); ++t) {
    mip.require(total(x[t]) <= y);
    for (int j = 0; j < x.columns(); ++j) {
      for (int u = t + 1; u < x.rows(); ++u) {
        Linear too_far;
        for (int k = 0; k < x.columns(); ++k) {
          if (k != j && u <= t + instance.travel.lost()[j][k]) too_far += x[u][k];
        }
        if (too_far.terms.empty()) break;
        mip.require(x[t][j] + too_far <= y);
      }
    }
  }
}

}  // namespace

FirstStage::FirstStage(Program& mip, const Instance& instance, int units, const PaperOptions& aids)
    : instance_(instance),
      aids_(aids),
      units_(units),
      counts_(instance.periods(), instance.sites()),
      fleet_(mip.continuous(0, units)) {
  for (Linear& count : counts_.cells()) count = mip.continuous(0, units);
  cost_ = instance.unit_cost() * fleet_ +
          instance.idle_cost * (instance.periods() * fleet_ - total(counts_.cells()));
  if (aids.strong_cuts) {
    add_flow_rows(mip);
  } else if (aids.relaxed_phase) {
    add_travel_rows(mip, instance, counts_, fleet_);
  }
}

void FirstStage::add_units(Program& mip, const Stop& stop) {
  for (int m = 0; m < units_; ++m) {
    stop.check();
    y_.push_back(mip.binary(1));
    for (Linear& serves : x_.emplace_back(counts_.rows(), counts_.columns()).cells())
      serves = mip.binary();
    add_travel_rows(mip, instance_, x_[m], y_[m]);
  }
  for (int m = 0; m + 1 < units_; ++m) {
    if (aids_.order_units) mip.require(y_[m] >= y_[m + 1]);
    if (aids_.order_sites) order_by_first_site(mip, m, m + 1);
  }
  mip.require(equal(fleet_, total(y_)));
  for (int cell = 0; cell < length(counts_.cells()); ++cell) {
    Linear serving;
    for (const Matrix<Linear>& x : x_) serving += x.cells()[cell];
    mip.require(equal(counts_.cells()[cell], serving));
  }
}

// A unit that is spread thinly over the sites escapes its travel rows, but not these: the fleet as
// a whole flows from site to site, and no more units serve at one than are there.
void FirstStage::add_flow_rows(Program& mip) const {
  Matrix<Linear> present(counts_.rows(), counts_.columns());
  for (Linear& at_start : present[0]) at_start = mip.continuous();
  mip.require(total(present[0]) <= fleet_);
  for (int t = 0; t < present.rows(); ++t) {
    for (int j = 0; j < present.columns(); ++j) {
      Linear leaving;
      for (int k = 0; k < present.columns(); ++k) {
        const double arrival = t + 1 + (k == j ? 0 : instance_.travel.lost()[j][k]);
        if (arrival >= present.rows()) continue;
        const Linear moving = mip.continuous();
        leaving += moving;
        present[static_cast<int>(arrival)][k] += moving;
      }
      mip.require(leaving <= present[t][j]);
      mip.require(counts_[t][j] <= present[t][j]);
    }
  }
}

// The later unit starts at the same site or a later one. Not serving is a dummy site, the last.
void FirstStage::order_by_first_site(Program& mip, int earlier, int later) const {
  const std::span<const Linear> first = x_[earlier][0];
  const std::span<const Linear> second = x_[later][0];
  const Linear first_at_dummy = 1 - total(first);
  const Linear second_at_dummy = 1 - total(second);
  for (int j = 1; j < length(first); ++j) {
    mip.require(first[j] <= total(second.subspan(j)) + second_at_dummy);
  }
  mip.require(first_at_dummy <= second_at_dummy);
}

Plan FirstStage::plan(std::span<const double> values) const {
  Plan plan;
  for (int m = 0; m < length(y_); ++m) {
    if (y_[m].at(values) < 0.5) continue;
    Unit unit{std::to_string(plan.units.size() + 1), std::vector(counts_.rows(), kNotServing)};
    for (int t = 0; t < counts_.rows(); ++t) {
      for (int j = 0; j < counts_.columns(); ++j) {
        if (x_[m][t][j].at(values) > 0.5) unit.stops[t] = j;
      }
    }
    plan.units.push_back(std::move(unit));
  }
  return plan;
}

}  // namespace waystop::paper
