// The jobs on an OpenStreetMap extract.
#pragma once

#include "input/assemble/locator.h"
#include "output/sheet.h"
#include "waystop/map.h"

namespace waystop::app {

/// `matrix.csv`: a row for each pair of places, with empty cells where there is no route.
void write_matrix(const RoadTimes& times, std::ostream& stream);

/// As a table of places, in which a village is a customer and a site, and all else only a site.
Sheet places_sheet(const std::vector<MapPlace>& places);

/// Where a project's places are, even while some have yet to be settled.
struct PlacesFound {
  std::vector<Location> locations;
  std::vector<MapPlace> offers;  ///< The schools, halls and car parks near them.
  std::string backdrop;          ///< As JSON. Empty with no map.
};

PlacesFound locate_places(const std::filesystem::path& settings_file);

}  // namespace waystop::app
