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

/// `noun` is what each horizon is, such as "past horizon".
std::string describe(const Problem& problem, const Plan& plan, const Score& score,
                     std::string_view noun);
std::string describe(const Comparison& comparison);
std::string describe(const Sweep& sweep);

/// Sentences that the report shares.
std::string describe_method(const Comparison& comparison);
std::string verdict(const Comparison& comparison);

}  // namespace waystop
