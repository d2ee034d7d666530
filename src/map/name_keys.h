// Names reduced to what people agree on, however they type them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace waystop::map {

/// In lower case too, and in any script.
std::string unaccented(std::string_view text);

/// With no case, accents, punctuation or articles, and with usual short forms spelled out.
/// "Ħaż-Żebbuġ" and "zebbug" have one key, and so have "St. Mary's Rd" and "Saint Marys Road".
std::string name_key(std::string_view name);
/// The keys of a name on the map. "Bürg" may be typed "Buerg", and "Ir-Rabat (Victoria)" as either.
std::vector<std::string> keys_of(std::string_view name);

/// Of a postcode, also where a spreadsheet has dropped its leading zeros.
std::string code_key(std::string_view code);

std::string address_key(std::string_view street, std::string_view number);

}  // namespace waystop::map
