#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace waystop {

using OrderedJson = nlohmann::ordered_json;

/// JSON laid out for reading: one line for each row, place or unit, and a line end after it all.
std::string layout_json(const OrderedJson& value);

}  // namespace waystop
