// Where things are in the text of a TOML file. toml++ reads its values, but forgets its comments.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace waystop::web {

using KeyPath = std::vector<std::string>;

/// A `[header]` or a `key = value`. Positions are offsets into the text.
struct Statement {
  bool is_header = false;
  KeyPath path;                   ///< From the root.
  std::size_t section_depth = 0;  ///< How much of `path` its header gives.
  std::size_t begin = 0;          ///< Of its first line.
  std::size_t value_begin = 0;
  std::size_t value_end = 0;
  std::size_t end = 0;                     ///< After its last line.
  std::vector<std::string> inner_remarks;  ///< Within a value of several lines, each with its "#".
  std::string remark;                      ///< After it.
};

/// `text` must be valid TOML.
std::vector<Statement> statements_of(std::string_view text);

}  // namespace waystop::web
