// Reads .xlsx. A sheet is streamed; only the workbook's distinct texts are held in memory.
#pragma once

#include "input/formats/rows.h"

namespace waystop {

std::vector<std::string> visible_sheets(const std::filesystem::path& path);

Dialect read_sheet(const std::filesystem::path& path, const std::string& name,
                   const RowVisitor& visit);

}  // namespace waystop
