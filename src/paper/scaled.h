#pragma once

#include "instance/instance.h"

namespace waystop::paper {

/// An instance in units that bring its demand and costs near those of the paper's own, since the
/// engines' tolerances are absolute. The factors are powers of two, so no digit is lost.
class Scaled {
 public:
  explicit Scaled(Instance given);
  Scaled(const Scaled&) = delete;
  Scaled& operator=(const Scaled&) = delete;

  Instance instance;
  double money = 1;  ///< A cost of 1 here, in the given instance's units.

 private:
  Demand demand_;
};

}  // namespace waystop::paper
