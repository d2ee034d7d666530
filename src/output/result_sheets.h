// Results as tables. docs/results.md describes their columns.
#pragma once

#include "output/sheet.h"
#include "waystop/compare.h"
#include "waystop/files.h"
#include "waystop/sweep.h"

namespace waystop {

Sheet schedule_sheet(const Problem& problem, const Plan& plan);
/// The same for the eye: a row for each period, and a column for each unit.
Sheet timetable_sheet(const Problem& problem, const Plan& plan);
/// Money first, and then what is only a weight in the objective.
Sheet costs_sheet(const Input& input, const Plan& plan, const Evaluation& evaluation);
/// By place and period.
Sheet unserved_sheet(const Input& input, const Score& score);
Sheet load_sheet(const Problem& problem, const Plan& plan, const Score& score);
Sheet outcomes_sheet(const Score& score);

Sheet comparison_sheet(const Comparison& comparison);
/// Each contender's cost in each horizon.
Sheet backtest_sheet(const Problem& problem, const Comparison& comparison);
Sheet sweep_sheet(const Problem& problem, const Sweep& sweep);

}  // namespace waystop
