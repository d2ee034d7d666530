#include "input/assemble/field_reader.h"

#include <nlohmann/json.hpp>

#include "model/checks.h"
#include "model/limits.h"
#include "model/model_choice.h"

namespace waystop {

void FieldReader::read(const Node& node, std::string& value, Meaning meaning) {
  value = meaning == Meaning::kLabel ? node.label() : node.text();
}

void FieldReader::read(const Node& node, Goal& goal, Meaning /*meaning*/) {
  const std::string word = node.text();
  goal = at_key(node.path(), [&] { return parse_goal(word); });
}

void FieldReader::read(const Node& node, Matrix<double>& value, Meaning meaning) const {
  if (meaning == Meaning::kPlain) {
    value = node.matrix();
    return;
  }
  if (node.size() > kMaxPlaces) node.expected("a row for each place, and no more");
  const auto fill = [&](int row, const Node& keys, std::span<double> cells) {
    if (meaning == Meaning::kDrives && row < length(cells)) cells[row] = 0;
    for (const std::string& id : keys.keys()) {
      const std::optional<double> cell = keys.number(id);
      if (cell) check_amount(*cell, keys.at(id).path());
      cells[sites_->at(Node(nlohmann::json(id), keys.path()))] = cell.value_or(kInfinity);
    }
  };
  const Node::KeyedRows by_id{sites_->size(), fill};
  value = node.matrix(kInfinity, &by_id);
}

void FieldReader::read(const Node& node, int& value, Meaning meaning) const {
  if (meaning == Meaning::kSite) {
    value = node.is_null() ? kNotServing : sites_->at(node);
  } else if (meaning == Meaning::kDuration) {
    value = times_->shift(node);
  } else if (meaning != Meaning::kPeriod) {  // That may name several, so the list reads it.
    value = node.whole_number();
  }
}

void FieldReader::read(const Node& node, std::vector<bool>& flags, Meaning /*meaning*/) const {
  flags.resize(times_->period_count);
  for (const Node& item : node.is_text() ? std::vector{node} : node.items()) {
    for (const int period : times_->periods(item)) flags[period] = true;
  }
}

Fleet FieldReader::read_fleet(const Node& node) {
  Fleet fleet;
  read(node, fleet, Meaning::kPlain);
  return fleet;
}

// Each is a type with one unit, and has the fleet's capacity and cost unless it gives its own.
void FieldReader::read_vans(const Node& node, Fleet& fleet) {
  if (!fleet.types.empty())
    refuse(bad_value("fleet.vans"),
           "fleet.vans and fleet.types both list the units; drop one of them");
  for (const Node& item : node.at("vans").items()) {
    UnitType& van = fleet.types.emplace_back(UnitType{.max_units = 1});
    van.id = van.name = (item.is_table() ? item.at("name") : item).label();
    if (std::ranges::count(fleet.types, van.id, &UnitType::id) > 1)
      item.expected("each van's name once");
    const auto own = [&](const char* key) {
      return item.is_table() ? item.find(key) : std::nullopt;
    };
    if (item.is_table())
      item.allow_keys({"name", "capacity", "unit_cost", "per_shift", "depot", "open"});
    van.capacity = (own("capacity") ? item : node).at("capacity").number();
    van.unit_cost = (own("unit_cost") ? item : node).at("unit_cost").number();
    if (own("per_shift")) van.per_shift = item.at("per_shift").number();
    if (own("depot") && sites_ != nullptr) read(item.at("depot"), van.depot, Meaning::kSite);
    if (own("open") && sites_ != nullptr) read(item.at("open"), van.open, Meaning::kPeriod);
  }
  if (!fleet.types.empty()) fleet.capacity = fleet.unit_cost = 0;
}

void FieldReader::read(const Node& node, Fleet& fleet, Meaning /*meaning*/) {
  read_record(node, fleet, {"units", "vans"});
  if (node.find("vans")) read_vans(node, fleet);
  if (fleet.types.empty()) {
    fleet.capacity = node.at("capacity").number();
    fleet.unit_cost = node.at("unit_cost").number();
  }
  const std::optional<int> exactly = node.whole_number("units");
  if (!exactly) return;
  if (node.find("min_units") || fleet.max_units) {
    refuse("fleet.units fixes the fleet's size; drop it, or drop min_units and max_units");
  }
  if (node.find("vans") && *exactly > length(fleet.types) && !fleet.types.empty())
    node.at("units").expected("no more than fleet.vans lists");
  if (*exactly < 0) node.at("units").expected("a whole number, 0 or more");
  fleet.max_units = fleet.min_units = *exactly;
}

void FieldReader::read(const Node& node, Depot& depot, Meaning /*meaning*/) {
  node.is_table() ? read_record(node, depot) : read(node, depot.site, Meaning::kSite);
}

void FieldReader::read(const Node& node, std::vector<Promise>& promised, Meaning /*meaning*/) {
  for (const Node& item : node.items()) {
    Promise promise;
    read_record(item, promise);
    for (const int period : times_->periods(item.at("period"))) {
      promise.period = period;
      promised.push_back(promise);
    }
  }
}

}  // namespace waystop
