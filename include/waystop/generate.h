// Simulated problems after the paper's recipe. docs/paper.md says which parts are reconstructions.
#pragma once

#include <cstdint>

#include "waystop/problem.h"

namespace waystop {

struct WAYSTOP_API Recipe {
  enum class Kind {
    kRandom,   ///< Places uniform on a square of side 100.
    kLehigh1,  ///< Lehigh County, with demand in four classes of population.
    kLehigh2,  ///< The same, with demand in proportion to population.
    kSwap,     ///< Two periods of that; in the second, the largest and smallest six swap demand.
  };

  /// One of the paper's ten sizes, from 1 to 10.
  static Recipe instance(int number);

  Kind kind = Kind::kRandom;
  int places = 10;   ///< Lehigh County always has 20.
  int periods = 10;  ///< The swap always has 2.
  int samples = 10;
  double low = 20;  ///< The range of demand. In Lehigh County it is half the mean either way.
  double high = 60;
  double capacity = 100;
  std::optional<double> unit_cost;  ///< By default drawn from 1000 to 1500.
  std::optional<double> unmet;      ///< By default drawn from 10 to 15.
  double speed = 25;                ///< Distance driven in a period.
  double free = 25;                 ///< A move this short loses no period.
  std::uint64_t seed = 1;
};

/// The same recipe gives the same problem on every platform. Throws InputError.
WAYSTOP_API Problem generate(const Recipe& recipe);

}  // namespace waystop
