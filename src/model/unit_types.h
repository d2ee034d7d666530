// A fleet without `types` has just one, with no id.
#pragma once

#include "waystop/plan.h"

namespace waystop {

/// At least one. The limits of the whole fleet are not among them.
std::vector<UnitType> unit_types(const Fleet& fleet);

/// The index of the type called `id`, or -1. The only type of a fleet need not be named.
int find_type(std::span<const UnitType> types, std::string_view id);

/// For a message: `one of "van", "truck"`.
std::string type_choices(const Fleet& fleet);

/// `unit` must be of one of the fleet's types.
double capacity_of(const Fleet& fleet, const Unit& unit);
double largest_capacity(const Fleet& fleet);

}  // namespace waystop
