#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// What the rest of the project means for its table of places.
struct PlaceContext {
  bool needs_coordinates = true;
  bool has_log = false;
  bool has_types =
      false;  ///< With one kind of unit, a column called "types" is about something else.
  bool is_timetable = false;  ///< Its days and times are then the stops', and no opening hours.
  bool has_regular_rules = false;
  bool is_looked_up = false;  ///< There is a map or a table of codes to find places in.
};

/// Completes the recipe. Throws InputError.
void sniff_places(TableRecipe& recipe, const PlaceContext& context);

void sniff_codes(TableRecipe& recipe);

/// The one that holds postcodes, or kNoColumn.
int column_of_postcodes(const Sniffer& sheet);

}  // namespace waystop
