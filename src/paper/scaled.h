#pragma once

#include "waystop/plan.h"

namespace waystop::paper {

/// A problem in units that bring its demand and costs near those of the paper's instances, since
/// CBC's tolerances are absolute. The factors are powers of two, so no digit is lost.
struct Scaled {
  Scaled(Problem given, const Model& given_model);

  Problem problem;
  Model model;
  double money = 1;  ///< A cost of 1 here, in the given problem's units.
};

}  // namespace waystop::paper
