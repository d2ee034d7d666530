// From the user's problem to the instance, and back to the user's words.
#pragma once

#include "instance/instance.h"
#include "waystop/error.h"

namespace waystop {

/// `problem` must be valid, and outlive the instance. `model`'s adjustments to the history must
/// have been made already. Throws InputError if the model makes no sense for the problem.
Instance compile(const Problem& problem, const Model& model);

/// The same, without demand: enough to check a plan, or to serve demand that is given.
Instance compile_rules(const Problem& problem);

/// Throws InputError unless each unit has a stop for each period, at a site that exists.
void check_shape(const Problem& problem, const Plan& plan);

/// The same, and unless each unit is of a known type. Any such plan has a price.
void check_priceable(const Problem& problem, const Plan& plan);

/// Every breach of a rule, naming the unit or site and the periods. Throws as `check_priceable`.
std::vector<Fault> breaks_of(const Problem& problem, const Instance& instance, const Plan& plan);

/// Throws InputError with those, if there are any.
void check_plan(const Problem& problem, const Instance& instance, const Plan& plan);
void check_plan(const Problem& problem, const Plan& plan);

}  // namespace waystop
