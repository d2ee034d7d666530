#include "input/decode/codes.h"

#include "input/decode/place_ids.h"
#include "map/name_keys.h"

namespace waystop {

std::map<std::string, std::vector<LatLon>> decode_codes(const TableRecipe& recipe,
                                                        const std::set<std::string>& wanted) {
  std::map<std::string, Spots> spots;
  recipe.within([&] {
    const Coordinates coordinates(recipe);
    const int code = recipe.column("code");
    for_each_row(recipe, [&](const Row& row) {
      const std::string key = map::code_key(row.text(code));
      if (row.text(code).empty() || !wanted.contains(key)) return;
      if (const std::optional<LatLon> at = coordinates.read(row)) spots[key].add(*at);
    });
  });
  std::map<std::string, std::vector<LatLon>> positions;
  for (const auto& [key, own] : spots) positions[key].assign(own.all().begin(), own.all().end());
  return positions;
}

}  // namespace waystop
