#pragma once

#include <optional>
#include <string_view>

namespace waystop {

/// A number with `decimal` as its decimal mark, perhaps with thousands marks or a currency sign.
std::optional<double> parse_number(std::string_view text, char decimal);
/// A number that has no thousands mark, so that either decimal mark will do.
std::optional<double> parse_small_number(std::string_view text);
/// With a point for decimals if it can be so read, and else with a comma.
std::optional<double> parse_either_way(std::string_view text);

/// "-75.5", "75.5 W" or "75°30'W".
std::optional<double> parse_degrees(std::string_view text);
/// Whether a cell is empty, or holds one of the usual ways to say so, such as "n/a".
bool is_blank(std::string_view text);

}  // namespace waystop
