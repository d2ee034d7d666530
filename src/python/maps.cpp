// The jobs on a map, as plain lists.
#include "app/maps.h"

#include "python/bridge.h"

namespace waystop::python {

void bind_maps(nb::module_& module) {
  module.def(
      "road_times",
      [](const std::filesystem::path& places, const std::filesystem::path& map, bool walks,
         std::optional<double> height, std::optional<double> weight) {
        const RoadTimes times = unlocked([&] {
          return road_times(places, map, {walks, height, weight});
        });
        std::vector<std::string> ids;
        for (const Place& place : times.places) ids.push_back(place.id);
        const auto raw = [](const Matrix<double>& cells) {
          return nb::bytes(cells.cells().data(), cells.cells().size_bytes());
        };
        return nb::make_tuple(ids, raw(times.seconds), raw(times.metres), times.warnings);
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none());
  module.def(
      "map_places", [](const std::filesystem::path& map, const std::vector<std::string>& kinds) {
        const Sheet sheet = unlocked([&] { return app::places_sheet(map_places(map, kinds)); });
        return nb::make_tuple(sheet.header, text_of(layout_json(to_records(sheet))));
      });
}

}  // namespace waystop::python
