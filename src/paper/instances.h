#pragma once

#include <string_view>

#include "waystop/generate.h"

namespace waystop::paper {

struct Instance {
  Problem problem;
  Matrix<double> true_mean;  ///< Of the lognormal behind the samples. The problem does not know it.
};

Instance make_instance(const Recipe& recipe);

/// "random", "lehigh1", "lehigh2" or "swap". Throws InputError.
Recipe::Kind parse_kind(std::string_view name);

}  // namespace waystop::paper
