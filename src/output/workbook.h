#pragma once

#include <span>

#include "output/sheet.h"

namespace waystop {

/// The bytes of an xlsx file. Text is stored as text, so none of it is ever a formula. A sheet
/// with more rows than a spreadsheet holds goes on in another.
std::string to_workbook(std::span<const Sheet> sheets);

}  // namespace waystop
