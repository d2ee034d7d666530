#include "paper/first_stage.h"

namespace waystop::paper {

FirstStage::FirstStage(Program& mip, const Instance& instance, int units,
                       const PaperOptions& options, const Stop& stop)
    : counts_(instance.periods(), instance.sites()) {
  for (int m = 0; m < units; ++m) {
    stop.check();
    add_unit(mip, instance);
  }
  for (int m = 0; m + 1 < units; ++m) {
    if (options.order_units) mip.require(y_[m] >= y_[m + 1]);
    if (options.order_sites) order_by_first_site(mip, m, m + 1);
  }
  // A variable for each count keeps the rows that use it short.
  for (Linear& count : counts_.cells()) {
    Linear variable = mip.continuous(0, units);
    mip.require(equal(variable, count));
    count = std::move(variable);
  }
}

void FirstStage::add_unit(Program& mip, const Instance& instance) {
  const int periods = instance.periods();
  const Linear& y = y_.emplace_back(mip.binary(1));
  Matrix<Linear>& x = x_.emplace_back(periods, instance.sites());
  for (Linear& serves : x.cells()) serves = mip.binary();
  cost_ += instance.unit_cost() * y + instance.idle_cost * (periods * y - total(x.cells()));
  for (int t = 0; t < periods; ++t) {
    mip.require(total(x[t]) <= y);
    for (int j = 0; j < x.columns(); ++j) {
      counts_[t][j] += x[t][j];
      for (int u = t + 1; u < periods; ++u) {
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
