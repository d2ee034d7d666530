#include "input/assemble/field_reader.h"

namespace waystop {

void FieldReader::read(const Node& node, std::string& value, Meaning meaning) {
  value = meaning == Meaning::kLabel ? node.label() : node.text();
}

void FieldReader::read(const Node& node, Matrix<double>& value, Meaning meaning) {
  value = meaning == Meaning::kRoutes ? node.matrix(kInfinity) : node.matrix();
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
  for (const Node& item : node.items()) {
    for (const int period : times_->periods(item)) flags[period] = true;
  }
}

void FieldReader::read(const Node& node, Fleet& fleet, Meaning /*meaning*/) {
  read_record(node, fleet, {"units"});
  if (fleet.types.empty()) {
    fleet.capacity = node.at("capacity").number();
    fleet.unit_cost = node.at("unit_cost").number();
  }
  const std::optional<int> exactly = node.whole_number("units");
  if (!exactly) return;
  if (node.find("min_units") || fleet.max_units) {
    refuse("fleet.units fixes the fleet's size; drop it, or drop min_units and max_units");
  }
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
