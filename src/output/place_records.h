// Who is left out, as a table and as JSON. Both have the same columns.
#pragma once

#include "output/sheet.h"
#include "support/json_writer.h"
#include "waystop/places.h"

namespace waystop {

Sheet service_sheet(const Problem& problem, std::span<const PlaceService> places);
/// Everyone, the worst-served tenth, and then each group.
Sheet groups_sheet(const Equity& equity);
OrderedJson as_json(const Problem& problem, std::span<const PlaceService> places);

}  // namespace waystop
