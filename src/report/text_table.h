#pragma once

#include <string>
#include <vector>

namespace waystop {

/// Aligned columns, each line indented: the first `left` columns to the left, the rest to the
/// right.
std::string text_table(const std::vector<std::vector<std::string>>& rows, int left = 1);

}  // namespace waystop
