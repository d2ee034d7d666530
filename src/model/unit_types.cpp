#include "model/unit_types.h"

#include <algorithm>

#include "support/text.h"

namespace waystop {

std::vector<UnitType> unit_types(const Fleet& fleet) {
  if (fleet.types.empty()) return {{"", fleet.capacity, fleet.unit_cost}};
  return fleet.types;
}

int find_type(std::span<const UnitType> types, std::string_view id) {
  if (id.empty() && types.size() == 1) return 0;
  const auto found = std::ranges::find(types, id, &UnitType::id);
  return found == types.end() ? -1 : static_cast<int>(found - types.begin());
}

std::string type_choices(const Fleet& fleet) {
  std::vector<std::string> ids;
  for (const UnitType& type : fleet.types) ids.push_back(quote(type.id));
  return ids.empty() ? "none, or list fleet.types" : "one of " + first_few(ids);
}

double capacity_of(const Fleet& fleet, const Unit& unit) {
  if (fleet.types.empty()) return fleet.capacity;
  return fleet.types.at(find_type(fleet.types, unit.type)).capacity;
}

double largest_capacity(const Fleet& fleet) {
  return std::ranges::max(unit_types(fleet), {}, &UnitType::capacity).capacity;
}

}  // namespace waystop
