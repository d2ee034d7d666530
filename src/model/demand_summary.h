#pragma once

#include "waystop/problem.h"

namespace waystop {

/// The box, mean and mean absolute deviation of demand, each [window][customer]: as given in the
/// problem, or else from its samples.
struct DemandSummary {
  Matrix<double> low;
  Matrix<double> high;
  Matrix<double> mean;
  Matrix<double> mad;
};

DemandSummary summarise(const Demand& demand);

/// The most demand that any one window can hold.
double peak_demand(const DemandSummary& summary);

}  // namespace waystop
