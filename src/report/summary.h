// What the command prints for a person to read.
#pragma once

#include <string>

#include "report/result_files.h"
#include "waystop/files.h"
#include "waystop/solve.h"

namespace waystop {

// A plan is told in this order.
/// Its money, and then its people.
std::string describe_result(const Input& input, const Plan& plan, const Evaluation& evaluation,
                            const Breakdown& breakdown);
/// In place of that, if the search had no useful plan. Otherwise empty.
std::string describe_no_plan(const Input& input, const Solution& solution);
std::string describe_routes(const Input& input, const Plan& plan);
std::string describe_objective(const Input& input, const Evaluation& evaluation);
std::string describe_proof(const Input& input, const Solution& solution);

std::string describe_current(const Input& input, const PricedPlan& current,
                             const Evaluation& evaluation);
/// Of a regular timetable, beside today's. Empty unless the cost of moving is all for distance.
std::string describe_driving(const Input& input, const CostParts& cost, const CostParts& today);
/// The first few. Empty if there are none.
std::string describe_breaks(const PricedPlan& priced, std::string_view subject);
/// The few that buy most.
std::string describe_changes(const Input& input, const PricedPlan& current, const Plan& plan);
/// The few places that fare worst. Empty if all are served, and nobody waits.
std::string describe_left_out(const Input& input, std::span<const PlaceService> places);
/// What was understood of the input.
std::string describe(const Input& input);

std::string describe(const Problem& problem, const Plan& plan, const Score& score);
std::string describe(const Comparison& comparison, const Money& money);
std::string describe(const Sweep& sweep);

/// What a gap is worth, rounded up to the cent so that it never claims too much.
std::string amount_at_most(double value);

// Words that the report shares. `horizon` is what to call one.
std::string describe_model(const Problem& problem, const Model& model);
/// Such as "12 past weeks".
std::string describe_basis(const Score& score, const std::string& horizon = "horizon");
std::string describe_method(const Comparison& comparison, const std::string& horizon = "horizon");
/// Each a label and its text.
std::vector<std::pair<std::string, std::string>> facts_about(const Input& input);
std::string verdict(const Comparison& comparison);

}  // namespace waystop
