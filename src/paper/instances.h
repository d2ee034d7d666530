#pragma once

#include <string_view>

#include "waystop/generate.h"

namespace waystop::paper {

struct GeneratedProblem {
  Problem problem;
  Matrix<double> true_mean;  ///< Of the lognormal behind the samples. The problem does not know it.
};

GeneratedProblem make_instance(const Recipe& recipe);

/// "random", "lehigh1", "lehigh2" or "swap". Throws InputError.
Recipe::Kind parse_kind(std::string_view name);

}  // namespace waystop::paper
