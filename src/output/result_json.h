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
OrderedJson as_json(const Problem& problem, const Solution& solution, const Money& money = {});
OrderedJson as_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation,
                    const Money& money = {});
OrderedJson as_json(const Money& money);
/// What a plan spends.
OrderedJson cash_json(const Evaluation& evaluation, const Money& money);
/// The counts, which repeat from run to run. `timed` adds the phases and the history, which do not.
OrderedJson as_json(const Statistics& statistics, bool timed);
OrderedJson as_json(const Score& score);
OrderedJson as_json(const Comparison& comparison);
OrderedJson as_json(const Problem& problem, const Sweep& sweep);

/// A plan file, with its statistics.
OrderedJson plan_json(const Problem& problem, const Solution& solution, bool timed,
                      const Money& money = {});

}  // namespace waystop
