#pragma once

#include "support/json_writer.h"
#include "waystop/compare.h"
#include "waystop/sweep.h"

namespace waystop {

std::string to_string(Status status);
/// For a job that proves nothing, where "optimal" would mislead.
std::string job_status(Status status);

OrderedJson as_json(const Matrix<double>& matrix);
OrderedJson as_json(const Model& model);
OrderedJson as_json(const Problem& problem, const Solution& solution);
OrderedJson as_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation);
OrderedJson as_json(const Score& score);
OrderedJson as_json(const Comparison& comparison);
OrderedJson as_json(const Problem& problem, const Sweep& sweep);

}  // namespace waystop
