#pragma once

#include "map/drives.h"

namespace waystop {

/// All that a page needs of an extract.
struct StreetMap {
  std::string backdrop;  ///< As JSON.
  /// Among the problem's sites. It has none if the times came from elsewhere.
  map::Routes routes;
};

}  // namespace waystop
