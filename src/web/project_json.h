// The project as the page shows it. page/types.d.ts lists the keys.
#pragma once

#include "web/project_store.h"

namespace waystop::web {

OrderedJson project_json(const Folder& folder, const Snapshot& snapshot);

/// The top of each sheet of a table, for choosing among its columns.
OrderedJson sheets_json(const std::filesystem::path& path);

OrderedJson locations_json(const app::PlacesFound& found);

}  // namespace waystop::web
