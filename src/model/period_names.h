#pragma once

#include <string>

namespace waystop {

/// A run of periods as a person would write it, from the names of its first and last: "Mon to Wed",
/// "Mon 08:00-12:00", or "Week 2 Mon 08:00 to Fri 16:00".
std::string name_of_span(const std::string& first, const std::string& last);

}  // namespace waystop
