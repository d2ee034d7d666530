// What the command prints for a person to read.
#pragma once

#include <string>

#include "waystop/files.h"
#include "waystop/solve.h"

namespace waystop {

std::string describe(const Problem& problem, const Solution& solution);
std::string describe(const Problem& problem, const Plan& plan, const Evaluation& evaluation);
/// What was understood of the input.
std::string describe(const Input& input);

/// An amount of money or demand, with as many decimals as its size calls for.
std::string amount(double value);
/// A gap as a percentage, rounded up so that it never claims too much.
std::string percent_at_most(double share);

}  // namespace waystop
